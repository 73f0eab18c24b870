/* Which memory the recorder may touch. A faulty list can point anywhere, and reading outside user
 * memory would crash the program, so every range passes through here first. */
#ifndef GESCOPE_RECORDER_AREAS_H
#define GESCOPE_RECORDER_AREAS_H

#include "recorder/system.h"

/* Physical addresses; `end` is past the last byte. */
typedef struct {
    uint32_t start, end;
} extent;

typedef struct {
    uint32_t ram_end;
    extent own; /* the recorder's memory, which is never recorded */
} areas;

static inline extent extent_of(uint32_t address, uint32_t size)
{
    return (extent){physical(address), physical(address) + lesser(size, GE_ADDRESS_MASK)};
}

static inline uint32_t extent_size(extent range)
{
    return range.end - range.start;
}

static inline bool extent_holds(extent outer, extent inner)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

static inline extent extent_widen(extent range, uint32_t unit)
{
    if (range.start == range.end)
        return range;
    return (extent){align_down(range.start, unit), align_up(range.end, unit)};
}

/* Takes the next readable part off the front of `rest`. A mirror of VRAM becomes VRAM itself. */
bool areas_next(const areas *map, extent *rest, extent *part);

/* How many of the `size` bytes at `address` can be read before the first that cannot. */
uint32_t areas_readable(const areas *map, uint32_t address, uint32_t size);

#endif
