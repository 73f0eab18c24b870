/* Remembers where in the file each chunk was first written, so that a frame like the last one
 * costs a reference and not a copy. */
#ifndef GESCOPE_RECORDER_REPEATS_H
#define GESCOPE_RECORDER_REPEATS_H

#include <stdint.h>

/* Two independent hashes of a chunk. */
typedef struct {
    uint32_t tag, index;
} repeat_key;

typedef struct {
    uint32_t tag, offset;
} repeat_entry;

typedef struct {
    repeat_entry *entries;
    uint32_t capacity; /* a power of two */
    uint32_t count;
    int32_t worth; /* finds less refusals, in this frame */
} repeats;

void repeats_clear(repeats *table);

/* The offset of an earlier chunk with this key. Without one, notes `offset` and returns 0. */
uint32_t repeats_find_or_add(repeats *table, repeat_key key, uint32_t offset);

/* Starts afresh if the table is full of chunks that no longer come. */
void repeats_end_frame(repeats *table);

#endif
