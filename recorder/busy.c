#include "recorder/busy.h"

#include "recorder/bytes.h"

bool busy_renew(busy_set *set, const busy_area *area)
{
    for (uint32_t i = 0; i < set->count; i++) {
        busy_area *known = &set->areas[i];
        if (!extent_holds(known->span, area->span))
            continue;
        if (!known->stride || (known->span.start == area->span.start &&
                               known->stride == area->stride && known->row >= area->row)) {
            known->writer = greater(known->writer, area->writer);
            return true;
        }
    }
    return false;
}

static extent join(extent a, extent b)
{
    return (extent){lesser(a.start, b.start), greater(a.end, b.end)};
}

void busy_make_room(busy_set *set, busy_area *area)
{
    uint32_t nearest = 0;
    uint32_t least_growth = UINT32_MAX;

    if (set->count < BUSY_CAPACITY)
        return;
    for (uint32_t i = 0; i < set->count; i++) {
        extent span = set->areas[i].span;
        uint32_t growth = extent_size(join(span, area->span)) - extent_size(span);
        if (growth < least_growth) {
            least_growth = growth;
            nearest = i;
        }
    }
    /* VRAM and RAM cannot be joined. The area that is let go then looks like the CPU's work. */
    if ((set->areas[nearest].span.start < GE_RAM_START) == (area->span.start < GE_RAM_START)) {
        area->span = join(set->areas[nearest].span, area->span);
        area->stride = 0;
    }
    busy_remove(set, nearest);
}

void busy_add(busy_set *set, const busy_area *area)
{
    bytes_copy(&set->areas[set->count++], area, sizeof *area);
}

void busy_remove(busy_set *set, uint32_t index)
{
    bytes_copy(&set->areas[index], &set->areas[--set->count], sizeof(busy_area));
}

/* The first of the area's rows that ends after `address`, which is before the area's end. */
static extent row_from(const busy_area *area, uint32_t address)
{
    if (!area->stride)
        return area->span;
    uint32_t start = area->span.start;
    if (address > start)
        start = address - (address - start) % area->stride;
    if (address >= start + area->row)
        start += area->stride;
    return (extent){start, start + area->row};
}

bool busy_next_free(const busy_set *set, extent *rest, extent *run)
{
    uint32_t start = rest->start;
    uint32_t end = rest->end;

    for (uint32_t i = 0; i < set->count && start < rest->end;) {
        const busy_area *area = &set->areas[i++];
        if (area->span.end <= start || area->span.start >= end)
            continue;
        extent row = row_from(area, start);
        if (row.start > start) {
            end = lesser(end, row.start);
        } else {
            start = row.end;
            end = rest->end;
            i = 0;
        }
    }
    *run = (extent){start, end};
    rest->start = end;
    return start < end;
}

bool busy_next_row(const busy_area *area, extent *rest, extent *row)
{
    if (rest->start >= rest->end)
        return false;
    *row = row_from(area, rest->start);
    rest->start = row->end;
    return true;
}
