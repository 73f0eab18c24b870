#include "analyzer/ge/shadow.h"

#include <stdlib.h>
#include <string.h>

static uint32_t page_start(uint32_t address)
{
    return address & ~(uint32_t)(GE_SHADOW_PAGE - 1);
}

/* The first slot that ends after `address`. */
static size_t first_slot(const ge_shadow *shadow, uint32_t address)
{
    size_t low = 0;
    size_t high = shadow->slots.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (shadow->slots.items[middle].address < page_start(address))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void release(ge_shadow_page *page)
{
    if (--page->references == 0)
        free(page);
}

static ge_shadow_page *unshare(ge_shadow_slot *slot)
{
    if (slot->page->references > 1) {
        slot->page->references--;
        slot->page = alloc_copy(slot->page, sizeof *slot->page);
        slot->page->references = 1;
    }
    return slot->page;
}

/* The first offset in [from, end) whose mark is not `mark`, or `end`. */
static uint32_t skip(const ge_shadow_page *page, uint32_t from, uint32_t end, uint8_t mark)
{
    uint64_t eight = UINT64_C(0x0101010101010101) * mark;
    while (from + sizeof eight <= end && memcmp(page->marks + from, &eight, sizeof eight) == 0)
        from += sizeof eight;
    while (from < end && page->marks[from] == mark)
        from++;
    return from;
}

void ge_shadow_clear(ge_shadow *shadow)
{
    for (size_t i = 0; i < shadow->slots.count; i++)
        release(shadow->slots.items[i].page);
    free(shadow->slots.items);
    *shadow = (ge_shadow){0};
}

void ge_shadow_copy(ge_shadow *to, const ge_shadow *from)
{
    ge_shadow_clear(to);
    for (size_t i = 0; i < from->slots.count; i++) {
        from->slots.items[i].page->references++;
        *ARRAY_PUSH(&to->slots) = from->slots.items[i];
    }
}

ge_shadow_page *ge_shadow_open(ge_shadow *shadow, uint32_t address)
{
    size_t at = first_slot(shadow, address);
    if (at < shadow->slots.count && shadow->slots.items[at].address == page_start(address))
        return unshare(&shadow->slots.items[at]);

    ARRAY_RESERVE(&shadow->slots, shadow->slots.count + 1);
    ge_shadow_slot *slot = &shadow->slots.items[at];
    memmove(slot + 1, slot, (shadow->slots.count++ - at) * sizeof *slot);
    *slot = (ge_shadow_slot){page_start(address), alloc_zeroed(1, sizeof *slot->page)};
    slot->page->references = 1;
    return slot->page;
}

bool ge_shadow_next(const ge_shadow *shadow, uint32_t from, uint32_t end, ge_shadow_run *run)
{
    for (size_t i = first_slot(shadow, from); i < shadow->slots.count; i++) {
        const ge_shadow_slot *slot = &shadow->slots.items[i];
        if (slot->address >= end)
            break;
        uint32_t limit = MIN(end - slot->address, GE_SHADOW_PAGE);
        uint32_t first = skip(slot->page, MAX(from, slot->address) - slot->address, limit, 0);
        if (first >= limit)
            continue;
        run->address = slot->address + first;
        run->mark = slot->page->marks[first];
        run->size = skip(slot->page, first, limit, run->mark) - first;
        run->bytes = slot->page->bytes + first;
        return true;
    }
    return false;
}

/* Whether any mark changed. */
static bool remark_page(ge_shadow_slot *slot, uint32_t from, uint32_t end, const uint8_t *becomes)
{
    bool changed = false;
    while (from < end) {
        uint8_t mark = slot->page->marks[from];
        uint32_t next = skip(slot->page, from, end, mark);
        if (becomes[mark] != mark) {
            memset(unshare(slot)->marks + from, becomes[mark], next - from);
            changed = true;
        }
        from = next;
    }
    return changed;
}

void ge_shadow_remark(ge_shadow *shadow, uint32_t from, uint32_t end,
                      const uint8_t becomes[GE_SHADOW_MARKS])
{
    ge_shadow_slot *slots = shadow->slots.items;
    size_t kept = first_slot(shadow, from);
    size_t next = kept;
    for (; next < shadow->slots.count && slots[next].address < end; next++) {
        ge_shadow_slot slot = slots[next];
        uint32_t first = MAX(from, slot.address) - slot.address;
        uint32_t limit = MIN(end - slot.address, GE_SHADOW_PAGE);
        if (remark_page(&slot, first, limit, becomes) &&
            skip(slot.page, 0, GE_SHADOW_PAGE, 0) == GE_SHADOW_PAGE)
            release(slot.page);
        else
            slots[kept++] = slot;
    }
    if (kept < next) {
        memmove(slots + kept, slots + next, (shadow->slots.count - next) * sizeof *slots);
        shadow->slots.count -= next - kept;
    }
}
