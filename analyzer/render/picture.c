/* Buffers as images. */
#include "analyzer/render/renderer.h"

static uint32_t shown(uint32_t stored, uint32_t format, render_plane plane)
{
    if (plane == RENDER_DEPTH)
        return stored;
    uint32_t color = ge_color_widen(stored, format);
    if (format == GE_FORMAT_5650)
        color &= RGB_BITS;
    if (plane == RENDER_STENCIL)
        return (color >> 24) * 0x010101 | ALPHA_BITS;
    return plane == RENDER_COLOR ? color | ALPHA_BITS : color;
}

/* A row that runs off the end of VRAM goes on at its start. */
static void read_row(const ge_memory *memory, uint32_t address, uint8_t *to, uint32_t size)
{
    if (!ge_address_is_vram(address)) {
        ge_memory_read(memory, address, to, size);
        return;
    }
    uint32_t first = MIN(size, GE_VRAM_SIZE - (address & VRAM_MASK));
    ge_memory_read(memory, address, to, first);
    ge_memory_read(memory, GE_VRAM_START, to + first, size - first);
}

image render_read(renderer *gpu, const ge_memory *memory, ge_buffer buffer, render_plane plane,
                  uint32_t width, uint32_t height)
{
    render_flush(gpu);
    image picture = image_new(width, height);
    uint32_t format = ge_bits(buffer.format, 0, 2);
    uint32_t size = plane != RENDER_DEPTH && format == GE_FORMAT_8888 ? 4 : 2;
    for (uint32_t y = 0; y < height; y++) {
        uint32_t *row = picture.pixels + (size_t)y * width;
        const uint8_t *stored = (const uint8_t *)row;
        read_row(memory, ge_address(buffer.address) + y * buffer.stride * size, (uint8_t *)row,
                 width * size);
        /* From the right, so that 16-bit pixels can be widened where they lie. */
        for (uint32_t x = width; x-- > 0;)
            row[x] = shown(size == 4 ? row[x] : bytes_u16(stored + 2 * x), format, plane);
    }
    return picture;
}

image render_read_display(renderer *gpu, const ge_step *step)
{
    const ge_state *state = step->state;
    ge_buffer buffer = state->display.address ? state->display : ge_regs_color_buffer(&state->regs);
    return render_read(gpu, step->memory, buffer, RENDER_COLOR, GE_SCREEN_WIDTH, GE_SCREEN_HEIGHT);
}
