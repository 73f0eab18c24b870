/* Arrays of things that are looked up by address. */
#ifndef GESCOPE_ANALYZER_PROGRAM_SEARCH_H
#define GESCOPE_ANALYZER_PROGRAM_SEARCH_H

#include <stdlib.h>

#include "analyzer/base/bytes.h"

static inline int search_compare(const void *left, const void *right)
{
    return (bytes_u32(left) > bytes_u32(right)) - (bytes_u32(left) < bytes_u32(right));
}

static inline void search_sort(void *items, size_t count, size_t size)
{
    if (count)
        qsort(items, count, size, search_compare);
}

static inline size_t search_after(const void *items, size_t count, size_t size, size_t key_offset,
                                  uint32_t address)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (bytes_u32((const char *)items + middle * size + key_offset) <= address)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* Sorts an ARRAY whose items begin with an address. */
#define SEARCH_SORT(array) search_sort((array)->items, (array)->count, sizeof *(array)->items)

/* The index of the first item whose address is above this one. */
#define SEARCH_AFTER(array, key_offset, address) \
    search_after((array)->items, (array)->count, sizeof *(array)->items, key_offset, address)

#endif
