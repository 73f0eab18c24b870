#include "analyzer/ge/uncached.h"

#include "analyzer/base/alloc.h"
#include "recorder/common/functions.h"

enum { MAX_LIST_SIZE = 4 << 20, NO_LIST = 0xFFFF };

ge_range ge_range_folded(uint32_t pointer, uint32_t size)
{
    uint32_t address = ge_address(pointer);
    if (ge_address_is_vram(address))
        address = GE_VRAM_START + address % GE_VRAM_SIZE;
    return (ge_range){address, MIN(size, GE_ADDRESS_MASK + 1U - address)};
}

static void declare(ge_uncached *uncached, ge_range range)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < uncached->declared_count; i++) {
        if (uncached->declared[i].address != range.address)
            uncached->declared[kept++] = uncached->declared[i];
    }
    if (range.size != 0 && kept < GE_UNCACHED_DECLARED)
        uncached->declared[kept++] = range;
    uncached->declared_count = kept;
}

static void release_up_to(ge_range *list, uint32_t stall)
{
    uint32_t size = ge_range_folded(stall, 0).address - list->address;
    if (size <= MAX_LIST_SIZE)
        list->size = MAX(list->size, size);
}

static void take_enqueue(ge_uncached *uncached, const trace_kick *kick)
{
    uint32_t start = ge_range_folded(kick->start, 0).address;
    size_t slot = GE_UNCACHED_LISTS;
    for (size_t i = 0; i < GE_UNCACHED_LISTS; i++) {
        if (uncached->list_ids[i] == kick->list)
            uncached->list_ids[i] = NO_LIST;
        if (uncached->lists[i].address == start)
            slot = i;
    }
    if (!(kick->start & GE_UNCACHED_BIT))
        return;
    if (slot == GE_UNCACHED_LISTS) {
        slot = uncached->list_count++ % GE_UNCACHED_LISTS;
        uncached->lists[slot] = (ge_range){start, 0};
    }
    uncached->list_ids[slot] = kick->list;
    release_up_to(&uncached->lists[slot], kick->stall);
}

static void take_kick(ge_uncached *uncached, const trace_kick *kick)
{
    if (kick->kind == TRACE_KICK_ENQUEUE || kick->kind == TRACE_KICK_ENQUEUE_HEAD)
        take_enqueue(uncached, kick);
    for (size_t i = 0; kick->kind == TRACE_KICK_STALL && i < GE_UNCACHED_LISTS; i++) {
        if (uncached->list_ids[i] == kick->list && uncached->lists[i].address != 0)
            release_up_to(&uncached->lists[i], kick->stall);
    }
}

static void take_free(ge_uncached *uncached, uint32_t block)
{
    for (size_t i = 0; i < GE_UNCACHED_LISTS; i++) {
        if (uncached->lists[i].address == block)
            uncached->lists[i] = (ge_range){0};
    }
}

void ge_uncached_apply(ge_uncached *uncached, const trace_event *event)
{
    if (event->type == TRACE_RANGE && event->range.flags & TRACE_RANGE_UNCACHED)
        declare(uncached, ge_range_folded(event->range.address, event->range.size));
    else if (event->type == TRACE_KICK)
        take_kick(uncached, &event->kick);
    else if (event->type == TRACE_HEAP && event->heap.kind == TRACE_HEAP_FREE)
        take_free(uncached, ge_address(event->heap.address));
}

static bool holds(ge_range range, const ge_read *read)
{
    uint32_t offset = read->address - range.address;
    return offset < range.size && read->size <= range.size - offset;
}

bool ge_uncached_covers(const ge_uncached *uncached, const ge_step *step, const ge_read *read)
{
    uint32_t op = ge_read_register(read);
    if (ge_call_passes_uncached(step->setters[op].call, step->state->regs.value[op]))
        return true;
    /* A list holds data and jumps over it, and pspgl may draw that data from its next list. */
    for (size_t i = 0; i < MIN(uncached->list_count, GE_UNCACHED_LISTS); i++) {
        if (holds(uncached->lists[i], read))
            return true;
    }
    if (!ge_step_has_uncached_list(step))
        return false;
    ge_range so_far = {step->list->start, step->address - step->list->start};
    return so_far.size <= MAX_LIST_SIZE && holds(so_far, read);
}

bool ge_call_passes_uncached(const ge_call *call, uint32_t address)
{
    /* The GE drops the low four bits of some addresses. */
    const uint32_t compared = 0xFFFFF0;
    const getrace_function_info *function =
        call ? getrace_function_find(call->head.function) : NULL;
    for (uint32_t i = 0; function && function->arguments[i]; i++) {
        uint32_t pointer = ge_call_argument(call, i);
        if (function->arguments[i] == 'a' && pointer & GE_UNCACHED_BIT &&
            ((pointer ^ address) & compared) == 0)
            return true;
    }
    return false;
}

bool ge_step_has_uncached_list(const ge_step *step)
{
    const ge_list *list = step->list;
    return list && list->depth == 0 &&
           (ge_call_passes_uncached(step->kick, list->start) ||
            (list->stall != 0 && ge_call_passes_uncached(step->kick, list->stall)));
}

uint32_t ge_read_register(const ge_read *read)
{
    static const uint8_t registers[] = {
        [GE_READ_VERTICES] = GE_VERTEX_ADDRESS,   [GE_READ_INDICES] = GE_INDEX_ADDRESS,
        [GE_READ_TEXTURE] = GE_TEXTURE_ADDRESS_0, [GE_READ_PALETTE] = GE_PALETTE_ADDRESS,
        [GE_READ_TRANSFER] = GE_TRANSFER_SOURCE,
    };
    return registers[read->kind] + (read->kind == GE_READ_TEXTURE ? read->level : 0);
}
