/* Reads the chunks of a .getrace in order, from a file or from memory. It checks each, steps over
 * damage to the next sound one, and spells out packed and repeated chunks. */
#ifndef GESCOPE_ANALYZER_TRACE_CHUNKS_H
#define GESCOPE_ANALYZER_TRACE_CHUNKS_H

#include "analyzer/trace/event.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const uint8_t *bytes; /* 4-byte aligned; NULL to read from `descriptor` */
    int descriptor;
    uint64_t size;
} chunk_source;

/* What has been met so far. */
typedef struct {
    uint32_t damaged_places;
    uint64_t damaged_bytes;
    uint64_t first_damage; /* offsets in the file */
    uint64_t cut_at;       /* where an unfinished last chunk starts, or 0 */
    uint64_t unpacked_bytes;
} chunk_tally;

typedef struct chunk_reader chunk_reader;

/* Without `repeats`, a repeat is passed over. That suits a survey of the file. */
chunk_reader *chunk_reader_new(chunk_source source, bool repeats);
void chunk_reader_free(chunk_reader *reader);
void chunk_reader_rewind(chunk_reader *reader);
void chunk_reader_copy(chunk_reader *to, const chunk_reader *from);

/* Gives chunks of every type, known or not. A packed or repeat chunk comes before its contents. */
bool chunk_reader_next(chunk_reader *reader, trace_event *event);

uint64_t chunk_reader_offset(const chunk_reader *reader);
const chunk_tally *chunk_reader_tally(const chunk_reader *reader);

/* The bytes of a head as this version knows it; 0 for an unknown type. */
size_t chunk_head_size(uint32_t type);

/* The checksum of a chunk's first `size` bytes, which are whole words. */
uint32_t chunk_checksum(const uint8_t *bytes, size_t size);

#endif
