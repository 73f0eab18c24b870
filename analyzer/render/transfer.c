/* Block transfers. */
#include "analyzer/render/renderer.h"

enum {
    WORK_PER_ROW = 8,
    BURST = 64, /* the GE reads this many bytes before it writes them, which shows in an overlap */
};

/* For a transfer, VRAM repeats beyond its mirrors too. */
static uint32_t wrapped(uint32_t address)
{
    return address >> 24 == GE_VRAM_START >> 24 ? GE_VRAM_START | (address & VRAM_MASK) : address;
}

static void copy_row(ge_memory *memory, uint32_t to, uint32_t from, uint32_t size)
{
    while (size > 0) {
        uint32_t readable;
        uint32_t writable;
        const uint8_t *source = ge_memory_at(memory, wrapped(from), &readable);
        uint32_t distance = wrapped(to) - wrapped(from);
        uint32_t wanted = MIN(readable, distance < size ? MIN(size, BURST) : size);
        uint8_t *destination = ge_memory_writable(memory, wrapped(to), wanted, &writable);
        if (!source || !destination || writable == 0)
            return;
        memmove(destination, source, writable);
        from += writable;
        to += writable;
        size -= writable;
    }
}

void renderer_transfer(renderer *gpu, const ge_step *step)
{
    ge_transfer transfer = ge_state_transfer(step->state);
    ge_range from = ge_transfer_span(&transfer, &transfer.source);
    ge_range to = ge_transfer_span(&transfer, &transfer.destination);
    uint32_t row = transfer.width * transfer.pixel_size;
    if (!spend_work(&gpu->geometry.work_left,
                    (uint64_t)transfer.height * (row / BYTES_PER_WORK + WORK_PER_ROW)))
        return;
    if (hazards_block_read(&gpu->queued, wrapped(from.address), from.size) ||
        hazards_block_write(&gpu->queued, wrapped(to.address), to.size))
        render_flush(gpu);
    for (uint32_t y = 0; y < transfer.height; y++)
        copy_row(step->memory, to.address + y * transfer.destination.stride * transfer.pixel_size,
                 from.address + y * transfer.source.stride * transfer.pixel_size, row);
}
