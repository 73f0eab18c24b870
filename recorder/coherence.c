#include "recorder/coherence.h"

#include "recorder/calls.h"

/* A larger range may be a whole file that was just loaded, most of which the GE never reads. */
enum { MAX_RANGE_TO_START_WATCHING = 64 << 10 };

static uint32_t flags_of(getrace_function id)
{
    switch (id) {
    case GETRACE_FN_sceKernelDcacheWritebackAll:
        return TRACE_CACHE_WRITEBACK | TRACE_CACHE_ALL;
    case GETRACE_FN_sceKernelDcacheWritebackInvalidateAll:
        return TRACE_CACHE_WRITEBACK | TRACE_CACHE_INVALIDATE | TRACE_CACHE_ALL;
    case GETRACE_FN_sceKernelDcacheWritebackRange:
        return TRACE_CACHE_WRITEBACK;
    case GETRACE_FN_sceKernelDcacheWritebackInvalidateRange:
        return TRACE_CACHE_WRITEBACK | TRACE_CACHE_INVALIDATE;
    default:
        return TRACE_CACHE_INVALIDATE;
    }
}

/* A negative size is refused, and covers nothing. */
static extent range_of(uint32_t address, uint32_t size)
{
    return extent_of(address, (int32_t)size < 0 ? 0 : size);
}

static void look_at_range(recorder *state, extent range)
{
    if (extent_size(range) <= MAX_RANGE_TO_START_WATCHING)
        watch_look(state->memory, range);
    else
        watch_look_again(state->memory, range);
}

void coherence_before_cache_call(recorder *state, hook_event *event)
{
    uint32_t address = hook_argument(event, 0);
    uint32_t size = hook_argument(event, 1);

    if (flags_of(event->id) != TRACE_CACHE_INVALIDATE)
        return;
    /* The kernel refuses an unaligned invalidate. Its lines stay dirty, so they are left alone. */
    if ((address | size) % CACHE_LINE == 0 && !(address & GE_UNCACHED_BIT))
        probe_range(state->cache, range_of(address, size), TRACE_STALE_LOST);
    calls_show(state, event);
    for (uint32_t i = 0; i < state->cache->count; i++)
        watch_look(state->memory, extent_of(state->cache->finds[i].head.address, CACHE_LINE));
    look_at_range(state, range_of(address, size));
    probe_report(state->cache);
}

/* Looking after the real call can excuse another thread's write, but can never accuse one. */
void coherence_after_cache_call(recorder *state, hook_event *event)
{
    trace_cache call = {.flags = flags_of(event->id)};

    calls_show(state, event);
    if (call.flags & TRACE_CACHE_ALL) {
        watch_look_again(state->memory, (extent){GE_VRAM_START, GE_VRAM_START + GE_VRAM_SIZE});
        watch_look_again(state->memory, (extent){GE_USER_RAM_START, state->map.ram_end});
    } else {
        call.address = hook_argument(event, 0);
        call.size = hook_argument(event, 1);
        call.result = event->result;
        if (call.flags & TRACE_CACHE_WRITEBACK)
            look_at_range(state, range_of(call.address, call.size));
    }
    output_chunk(&state->out, TRACE_CACHE, &call, sizeof call, NULL, 0);
}

void coherence_before_dma(recorder *state, hook_event *event)
{
    extent destination = range_of(hook_argument(event, 0), hook_argument(event, 2));
    extent source = range_of(hook_argument(event, 1), hook_argument(event, 2));

    probe_range(state->cache, source, TRACE_STALE_DIRTY);
    flight_probe_destination(&state->transit, destination);
    calls_show(state, event);
    watch_look(state->memory, source);
    if (extent_size(destination)) {
        /* What shares a block with either end must not later pass for the copy's work. */
        watch_look(state->memory, extent_of(destination.start, 1));
        watch_look(state->memory, extent_of(destination.end - 1, 1));
    }
    probe_report(state->cache);
}

void coherence_after_dma(recorder *state, hook_event *event)
{
    calls_show(state, event);
    OUTPUT(&state->out, DMA, dma, .destination = hook_argument(event, 0),
           .source = hook_argument(event, 1), .size = hook_argument(event, 2),
           .result = event->result);
    if ((int32_t)event->result >= 0)
        watch_take_copy(state->memory, range_of(hook_argument(event, 0), hook_argument(event, 2)));
}
