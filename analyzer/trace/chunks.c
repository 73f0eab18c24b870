#include "analyzer/trace/chunks.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/base/input.h"
#include "analyzer/base/limits.h"

#include <stdlib.h>
#include <zstd.h>

enum { READ_AHEAD = 64 << 10, CHECKSUM_SIZE = 4 };

/* Looking for the next sound chunk checks every likely header, and a file could be made of those.
 */
#define SEARCH_BUDGET (256 * MIB)

/* A stretch of a source that holds chunks, and the part of it that is in memory. */
typedef struct {
    chunk_source source;
    uint64_t at, end;
    uint64_t buffer_start;
    ARRAY(uint8_t) buffer;
} span;

struct chunk_reader {
    span file;
    span repeated; /* an earlier part of the file */
    span unpacked; /* its source is its own buffer */
    chunk_tally tally;
    uint64_t searched;
    bool repeats;
};

typedef enum { CHUNK_SOUND, CHUNK_NO_HEADER, CHUNK_UNFINISHED, CHUNK_DAMAGED } chunk_condition;

size_t chunk_head_size(uint32_t type)
{
#define HEAD_SIZE(NAME, name, number) [number] = sizeof(trace_##name),
    static const size_t sizes[] = {TRACE_CHUNKS(HEAD_SIZE)};
#undef HEAD_SIZE
    return type < COUNT_OF(sizes) ? sizes[type] : 0;
}

uint32_t chunk_checksum(const uint8_t *bytes, size_t size)
{
    uint32_t sum = TRACE_CHECKSUM_SEED;
    for (size_t at = 0; at < size; at += 4)
        sum = trace_checksum_step(sum, bytes_u32(bytes + at));
    return sum;
}

/* The next `size` bytes, or NULL if the span, or a file that has shrunk, ends before them. */
static const uint8_t *peek(span *from, size_t size)
{
    if (size > from->end - from->at)
        return NULL;
    if (from->source.bytes)
        return from->source.bytes + from->at;
    if (from->at < from->buffer_start ||
        from->at + size > from->buffer_start + from->buffer.count) {
        size_t wanted = (size_t)MIN(MAX(size, READ_AHEAD), from->end - from->at);
        ARRAY_RESERVE(&from->buffer, wanted);
        from->buffer_start = from->at;
        from->buffer.count =
            input_read_at(from->source.descriptor, from->at, from->buffer.items, wanted);
        if (from->buffer.count < size)
            return NULL;
    }
    return from->buffer.items + (from->at - from->buffer_start);
}

/* Examines the chunk at the span's position, and gives its `length` if it has a header. */
static chunk_condition examine(span *from, trace_event *event, size_t *length)
{
    trace_chunk_header header;
    const uint8_t *bytes = peek(from, sizeof header);
    *length = 0;
    if (!bytes)
        return CHUNK_UNFINISHED;
    memcpy(&header, bytes, sizeof header);
    if (header.data_size > TRACE_MAX_DATA ||
        header.guard != trace_chunk_guard(header.type, header.head_words, header.data_size))
        return CHUNK_NO_HEADER;

    size_t head_size = (size_t)header.head_words * 4;
    size_t checked = sizeof header + head_size + ((header.data_size + 3) & ~3U);
    *length = checked + CHECKSUM_SIZE;
    bytes = peek(from, *length);
    if (!bytes)
        return CHUNK_UNFINISHED;
    if (chunk_checksum(bytes, checked) != bytes_u32(bytes + checked))
        return CHUNK_DAMAGED;

    memset(event, 0, sizeof *event);
    event->type = header.type;
    memcpy((uint8_t *)event + offsetof(trace_event, info), bytes + sizeof header,
           MIN(head_size, chunk_head_size(header.type)));
    event->data = bytes + sizeof header + head_size;
    event->size = header.data_size;
    return CHUNK_SOUND;
}

static void note_damage(chunk_reader *reader, uint64_t offset, uint64_t size)
{
    if (reader->tally.damaged_places++ == 0)
        reader->tally.first_damage = offset;
    reader->tally.damaged_bytes += size;
}

/* Moves to the next sound chunk, or to the end. */
static void search(chunk_reader *reader, span *from)
{
    trace_event event;
    size_t length = 0;
    while (from->end - from->at >= sizeof(trace_chunk_header) && reader->searched < SEARCH_BUDGET) {
        chunk_condition condition = examine(from, &event, &length);
        if (condition == CHUNK_SOUND)
            return;
        reader->searched += condition == CHUNK_DAMAGED ? length : 0;
        from->at += 4;
    }
    from->at = from->end;
}

static bool next_sound(chunk_reader *reader, span *from, trace_event *event)
{
    while (from->at < from->end) {
        uint64_t start = from->at;
        size_t length = 0;
        chunk_condition condition = examine(from, event, &length);
        if (condition == CHUNK_SOUND) {
            from->at += length;
            return true;
        }
        if (condition == CHUNK_DAMAGED)
            from->at += length;
        else
            search(reader, from);

        if (from == &reader->file && condition == CHUNK_UNFINISHED && from->at == from->end)
            reader->tally.cut_at = start;
        else if (from != &reader->repeated)
            note_damage(reader, from == &reader->file ? start : reader->file.at, from->at - start);
    }
    return false;
}

static void unpack(chunk_reader *reader, const trace_event *event)
{
    span *into = &reader->unpacked;
    size_t size = (size_t)MIN(event->packed.unpacked_size, LIMIT_PACKED_CHUNK);
    ARRAY_RESERVE(&into->buffer, size);
    reader->tally.unpacked_bytes += size;
    if (ZSTD_decompress(into->buffer.items, size, event->data, event->size) != size) {
        note_damage(reader, reader->file.at, event->size);
        size = 0;
    }
    into->source = (chunk_source){into->buffer.items, -1, size};
    into->at = 0;
    into->end = size;
}

static void repeat(chunk_reader *reader, const trace_repeat *head)
{
    uint64_t end = (uint64_t)head->offset + head->size;
    if (head->offset < sizeof(trace_file_header) || head->offset % 4 != 0 ||
        end > reader->file.at) {
        note_damage(reader, reader->file.at, sizeof *head);
    } else if (reader->repeats) {
        reader->repeated.at = head->offset;
        reader->repeated.end = end;
    }
}

bool chunk_reader_next(chunk_reader *reader, trace_event *event)
{
    if (next_sound(reader, &reader->unpacked, event) ||
        next_sound(reader, &reader->repeated, event))
        return true;
    if (!next_sound(reader, &reader->file, event))
        return false;
    if (event->type == TRACE_PACKED)
        unpack(reader, event);
    else if (event->type == TRACE_REPEAT)
        repeat(reader, &event->repeat);
    return true;
}

chunk_reader *chunk_reader_new(chunk_source source, bool repeats)
{
    chunk_reader *reader = alloc_zeroed(1, sizeof *reader);
    reader->file.source = reader->repeated.source = source;
    reader->file.end = source.size;
    reader->repeats = repeats;
    chunk_reader_rewind(reader);
    return reader;
}

void chunk_reader_free(chunk_reader *reader)
{
    if (!reader)
        return;
    free(reader->file.buffer.items);
    free(reader->repeated.buffer.items);
    free(reader->unpacked.buffer.items);
    free(reader);
}

void chunk_reader_rewind(chunk_reader *reader)
{
    reader->file.at = MIN(sizeof(trace_file_header), reader->file.end);
    reader->repeated.at = reader->repeated.end = 0;
    reader->unpacked.at = reader->unpacked.end = 0;
    reader->tally = (chunk_tally){0};
    reader->searched = 0;
}

void chunk_reader_copy(chunk_reader *to, const chunk_reader *from)
{
    to->file.at = from->file.at;
    to->repeated.at = from->repeated.at;
    to->repeated.end = from->repeated.end;
    to->tally = from->tally;
    to->searched = from->searched;

    size_t left = (size_t)(from->unpacked.end - from->unpacked.at);
    ARRAY_RESERVE(&to->unpacked.buffer, left);
    if (left > 0)
        memcpy(to->unpacked.buffer.items, from->unpacked.buffer.items + from->unpacked.at, left);
    to->unpacked.source = (chunk_source){to->unpacked.buffer.items, -1, left};
    to->unpacked.at = 0;
    to->unpacked.end = left;
}

uint64_t chunk_reader_offset(const chunk_reader *reader)
{
    return reader->file.at;
}

const chunk_tally *chunk_reader_tally(const chunk_reader *reader)
{
    return &reader->tally;
}
