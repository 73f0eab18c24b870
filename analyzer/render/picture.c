/* Buffers as images. */
#include "analyzer/render/renderer.h"

enum { CHUNK_PIXELS = 512 };

/* Called with constants, and a fixed count, so that the compiler makes vector code of it. */
static inline __attribute__((always_inline)) void
widen_chunk(uint32_t *restrict to, const uint16_t *restrict from, ge_format format)
{
    for (int i = 0; i < CHUNK_PIXELS; i++)
        to[i] =
            ge_color_widen(from[i], format) & (format == GE_FORMAT_5650 ? RGB_BITS : UINT32_MAX);
}

static void widen(uint32_t *to, const uint16_t *from, ge_format format)
{
    if (format == GE_FORMAT_5650)
        widen_chunk(to, from, GE_FORMAT_5650);
    else if (format == GE_FORMAT_5551)
        widen_chunk(to, from, GE_FORMAT_5551);
    else if (format == GE_FORMAT_4444)
        widen_chunk(to, from, GE_FORMAT_4444);
    else
        widen_chunk(to, from, GE_FORMAT_8888);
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

static void read_chunk(const ge_memory *memory, uint32_t address, bool wide, ge_format format,
                       render_plane plane, uint32_t pixels[CHUNK_PIXELS])
{
    if (wide) {
        read_row(memory, address, (uint8_t *)pixels, CHUNK_PIXELS * sizeof *pixels);
    } else {
        uint16_t stored[CHUNK_PIXELS];
        read_row(memory, address, (uint8_t *)stored, sizeof stored);
        widen(pixels, stored, format);
    }
    if (plane == RENDER_STENCIL) {
        for (int i = 0; i < CHUNK_PIXELS; i++)
            pixels[i] = (pixels[i] >> 24) * 0x010101 | ALPHA_BITS;
    } else if (plane == RENDER_COLOR) {
        for (int i = 0; i < CHUNK_PIXELS; i++)
            pixels[i] |= ALPHA_BITS;
    }
}

image render_read(renderer *gpu, const ge_memory *memory, ge_buffer buffer, render_plane plane,
                  uint32_t width, uint32_t height)
{
    render_flush(gpu);
    image picture = image_new(width, height);
    /* Widening leaves an 8888 value as it is, which suits depth too. */
    ge_format format = plane == RENDER_DEPTH ? GE_FORMAT_8888 : ge_bits(buffer.format, 0, 2);
    bool wide = plane != RENDER_DEPTH && format == GE_FORMAT_8888;
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x += CHUNK_PIXELS) {
            uint32_t address =
                ge_address(buffer.address) + (y * buffer.stride + x) * (wide ? 4 : 2);
            uint32_t pixels[CHUNK_PIXELS];
            read_chunk(memory, address, wide, format, plane, pixels);
            memcpy(picture.pixels + (size_t)y * width + x, pixels,
                   MIN(width - x, CHUNK_PIXELS) * sizeof *pixels);
        }
    }
    return picture;
}

image render_read_display(renderer *gpu, const ge_step *step)
{
    const ge_state *state = step->state;
    ge_buffer buffer = state->display.address ? state->display : ge_regs_color_buffer(&state->regs);
    return render_read(gpu, step->memory, buffer, RENDER_COLOR, GE_SCREEN_WIDTH, GE_SCREEN_HEIGHT);
}
