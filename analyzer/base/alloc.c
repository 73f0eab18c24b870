#include "analyzer/base/alloc.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 16, OUT_OF_MEMORY_STATUS = 2 };

void *alloc_checked(void *block)
{
    if (!block) {
        fputs("gescope: out of memory\n", stderr);
        _Exit(OUT_OF_MEMORY_STATUS);
    }
    return block;
}

void *alloc_zeroed(size_t count, size_t size)
{
    return alloc_checked(calloc(MAX(count, 1), MAX(size, 1)));
}

void *alloc_resize(void *block, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total))
        return alloc_checked(NULL);
    return alloc_checked(realloc(block, MAX(total, 1)));
}

void *alloc_copy(const void *bytes, size_t size)
{
    void *copy = alloc_resize(NULL, size, 1);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

char *alloc_string(const char *string)
{
    return alloc_copy(string, strlen(string) + 1);
}

void *alloc_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = MAX(needed, MAX(*capacity * 2, FIRST_CAPACITY));
    return alloc_resize(items, *capacity, size);
}
