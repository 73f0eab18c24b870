/* Allocation and growing arrays. Every size that comes from a file is held to a limit before it
 * gets here, so running out means that the machine has no memory left. Nothing useful can follow
 * that: these functions say so and end the process with status 2, and never return NULL. */
#ifndef GESCOPE_ANALYZER_BASE_ALLOC_H
#define GESCOPE_ANALYZER_BASE_ALLOC_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

void *alloc_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *alloc_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *alloc_copy(const void *bytes, size_t size) __attribute__((returns_nonnull));
char *alloc_string(const char *string) __attribute__((returns_nonnull));

/* For a pointer from a library that returns NULL only when it is out of memory. */
void *alloc_checked(void *block) __attribute__((returns_nonnull));

/* A growing array: `ARRAY(int) numbers = {0}; *ARRAY_PUSH(&numbers) = 7; free(numbers.items);` */
#define ARRAY(type)                                                   \
    struct {                                                          \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        size_t count, capacity;                                       \
    }

/* Makes room for `needed` items. New room is not zeroed. */
#define ARRAY_RESERVE(array, needed)                                           \
    ((array)->items = alloc_grow((array)->items, &(array)->capacity, (needed), \
                                 sizeof(__typeof__(*(array)->items))))

/* Adds an item, and gives its address for the caller to fill. */
#define ARRAY_PUSH(array) \
    (ARRAY_RESERVE(array, (array)->count + 1), &(array)->items[(array)->count++])

void *alloc_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#endif
