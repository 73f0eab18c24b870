#include "analyzer/ge/overlay.h"

#include <stdlib.h>

static void add_run(ge_overlay *overlay, const ge_memory *memory, const ge_stale_run *run)
{
    *ARRAY_PUSH(&overlay->runs) = (ge_range){run->address, run->size};
    ARRAY_RESERVE(&overlay->bytes, overlay->bytes.count + 2 * (size_t)run->size);
    uint8_t *bytes = overlay->bytes.items + overlay->bytes.count;
    memcpy(bytes, run->old_bytes, run->size);
    ge_memory_read(memory, run->address, bytes + run->size, run->size);
    overlay->bytes.count += 2 * (size_t)run->size;
}

bool ge_overlay_collect(ge_overlay *overlay, const ge_coherence *coherence, const ge_step *step)
{
    overlay->runs.count = overlay->bytes.count = 0;
    overlay->next_run = overlay->next_byte = 0;
    for (const ge_read *read = step->reads; read < step->reads + step->read_count; read++) {
        uint32_t end = read->address + read->size;
        ge_stale_run run;
        for (uint32_t from = read->address;
             from < end && ge_coherence_next_stale(coherence, step->memory, from, end, &run);
             from = run.address + run.size) {
            if (run.old_bytes)
                add_run(overlay, step->memory, &run);
        }
    }
    return overlay->runs.count > 0;
}

bool ge_overlay_next(ge_overlay *overlay, bool stale, ge_write *write)
{
    if (overlay->next_run == overlay->runs.count) {
        overlay->next_run = overlay->next_byte = 0;
        return false;
    }
    ge_range run = overlay->runs.items[overlay->next_run++];
    const uint8_t *bytes = overlay->bytes.items + overlay->next_byte;
    *write = (ge_write){run.address, run.size, stale ? bytes : bytes + run.size, 0};
    overlay->next_byte += 2 * (size_t)run.size;
    return true;
}

void ge_overlay_copy(ge_overlay *to, const ge_overlay *from)
{
    ge_overlay_free(to);
    *to = *from;
    to->runs.items = alloc_copy(from->runs.items, from->runs.count * sizeof(ge_range));
    to->runs.capacity = from->runs.count;
    to->bytes.items = alloc_copy(from->bytes.items, from->bytes.count);
    to->bytes.capacity = from->bytes.count;
}

void ge_overlay_free(ge_overlay *overlay)
{
    free(overlay->runs.items);
    free(overlay->bytes.items);
    *overlay = (ge_overlay){0};
}
