#include "recorder/heap.h"

#include "recorder/calls.h"

static hook_heap_slot *slot_of(const recorder *state, uint32_t address)
{
    return &state->heap[(address & HEAP_SLOT_MASK) / sizeof(hook_heap_slot)];
}

static uint32_t released_block(const hook_event *event)
{
    getrace_function id = event->id;
    return id == GETRACE_FN_free || id == GETRACE_FN_realloc ? hook_argument(event, 0) : 0;
}

static uint32_t new_block(const hook_event *event)
{
    return event->role == GETRACE_ROLE_HEAP && event->id != GETRACE_FN_free ? event->result : 0;
}

static uint32_t new_size(const hook_event *event)
{
    if (event->id == GETRACE_FN_calloc)
        return hook_argument(event, 0) * hook_argument(event, 1);
    return hook_argument(event, event->id == GETRACE_FN_malloc ? 0 : 1);
}

static void record(recorder *state, uint32_t kind, uint32_t address, uint32_t size)
{
    OUTPUT(&state->out, HEAP, heap, .kind = kind, .address = address, .size = size);
}

void heap_before(const recorder *state, const hook_event *event)
{
    uint32_t block = released_block(event);
    if (block && state->heap && slot_of(state, block)->address == block)
        slot_of(state, block)->address = 0;
}

void heap_after(const recorder *state, const hook_event *event)
{
    uint32_t block = new_block(event);
    if (block && state->heap)
        *slot_of(state, block) = (hook_heap_slot){block, new_size(event)};
}

void heap_record_before(recorder *state, hook_event *event)
{
    if (event->id == GETRACE_FN_free && released_block(event)) {
        calls_show(state, event);
        record(state, TRACE_HEAP_FREE, released_block(event), 0);
    }
}

void heap_record_after(recorder *state, hook_event *event)
{
    bool is_realloc = event->id == GETRACE_FN_realloc;

    /* A realloc that fails leaves the old block as it was. */
    if (is_realloc && released_block(event) && (event->result || !new_size(event))) {
        calls_show(state, event);
        record(state, TRACE_HEAP_FREE, released_block(event), 0);
    }
    if (new_block(event)) {
        calls_show(state, event);
        record(state, TRACE_HEAP_ALLOCATE, new_block(event), new_size(event));
    }
}

void heap_record_live(recorder *state)
{
    for (uint32_t i = 0; state->heap && i < HEAP_SLOTS; i++) {
        hook_heap_slot slot = state->heap[i];
        if (slot.address)
            record(state, TRACE_HEAP_ALLOCATE, slot.address, slot.size);
    }
}
