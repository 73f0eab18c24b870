#include "analyzer/lint/rules/change.h"

#include "analyzer/ge/coherence.h"

bool lint_change_of(const ge_step *step, lint_change *change)
{
    const trace_event *event = step->event;
    if (step->kind == GE_STEP_EVENT && event->type == TRACE_DMA) {
        *change = (lint_change){ge_range_folded(event->dma.destination, event->dma.size), true};
        return (int32_t)event->dma.result >= 0;
    }
    if (step->kind != GE_STEP_WRITE || !event)
        return false;
    *change = (lint_change){ge_range_folded(step->write.address, step->write.size), false};
    uint32_t flags = event->type == TRACE_FILL ? event->fill.flags : event->memory.flags;
    return (flags & (TRACE_MEMORY_FIRST | TRACE_MEMORY_DEVICE)) == 0;
}

/* A look may show the old value of a byte whose write an invalidate threw away. */
static bool is_lost(const lint_context *lint, uint32_t address, uint8_t value)
{
    const ge_coherence *coherence = ge_replay_coherence(lint->replay);
    ge_stale_run run;
    return coherence &&
           ge_coherence_next_stale(coherence, lint->step->memory, address, address + 1, &run) &&
           run.lost && *run.old_bytes == value;
}

static ge_range first_changed(const lint_change *change, const lint_context *lint, ge_range within)
{
    if (change->by_dma)
        return within;
    const ge_write *write = &lint->step->write;
    uint32_t available;
    const uint8_t *held = ge_memory_at(lint->step->memory, within.address, &available);
    uint32_t offset = within.address - change->range.address;
    ge_range run = {within.address, 0};
    for (uint32_t i = 0; i < MIN(within.size, available); i++) {
        uint8_t value = write->bytes ? write->bytes[offset + i] : write->fill;
        if (value != held[i] && !is_lost(lint, within.address + i, value)) {
            if (run.size++ == 0)
                run.address = within.address + i;
        } else if (run.size != 0) {
            break;
        }
    }
    return run;
}

ge_range lint_change_within(const lint_change *change, lint_reader *reader, lint_context *lint,
                            lint_access *access)
{
    ge_range hull = {0};
    ge_range left = lint_range_overlap(change->range, access->span);
    while (left.size != 0) {
        ge_range run = first_changed(change, lint, left);
        if (run.size == 0)
            break;
        left = lint_range_after(left, run);
        for (ge_range hit; lint_access_first(reader, lint, access, run, &hit);
             run = lint_range_after(run, hit)) {
            if (hull.size == 0)
                hull.address = hit.address;
            hull.size = lint_range_end(hit) - hull.address;
        }
    }
    return hull;
}
