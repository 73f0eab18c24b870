#include "analyzer/trace/writer.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/trace/chunks.h"

#include <stdlib.h>
#include <string.h>
#include <zstd.h>

/* A damaged packed chunk loses all that it holds, so blocks stay small. */
enum { BLOCK_SIZE = 512 << 10, COMPRESSION_LEVEL = 9 };

struct trace_writer {
    FILE *stream;
    bool compress;
    text pending; /* whole chunks */
};

static void append_chunk(text *to, const trace_event *event)
{
    static const uint8_t padding[3] = {0};
    size_t start = to->length;
    uint8_t head_words = (uint8_t)(chunk_head_size(event->type) / 4);
    trace_chunk_header header = {(uint8_t)event->type, head_words,
                                 trace_chunk_guard(event->type, head_words, event->size),
                                 event->size};
    text_append(to, &header, sizeof header);
    text_append(to, (const uint8_t *)event + offsetof(trace_event, info), (size_t)head_words * 4);
    text_append(to, event->data, event->size);
    text_append(to, padding, -event->size % 4);
    uint32_t checksum = chunk_checksum((const uint8_t *)to->bytes + start, to->length - start);
    text_append(to, &checksum, sizeof checksum);
}

/* Replaces the pending chunks with one packed chunk, unless that is no smaller. */
static void pack(text *pending)
{
    size_t room = MIN(pending->length, TRACE_MAX_DATA);
    uint8_t *packed = alloc_resize(NULL, room, 1);
    size_t size = ZSTD_compress(packed, room, pending->bytes, pending->length, COMPRESSION_LEVEL);
    if (!ZSTD_isError(size)) {
        trace_event event = {.type = TRACE_PACKED,
                             .packed = {(uint32_t)pending->length},
                             .data = packed,
                             .size = (uint32_t)size};
        text_clear(pending);
        append_chunk(pending, &event);
    }
    free(packed);
}

static void flush(trace_writer *writer)
{
    if (writer->pending.length == 0)
        return;
    if (writer->compress)
        pack(&writer->pending);
    fwrite(writer->pending.bytes, 1, writer->pending.length, writer->stream);
    text_clear(&writer->pending);
}

trace_writer *trace_writer_new(FILE *stream, bool compress)
{
    trace_writer *writer = alloc_zeroed(1, sizeof *writer);
    writer->stream = stream;
    writer->compress = compress;
    trace_file_header header = {.version = TRACE_VERSION, .oldest_reader = TRACE_OLDEST_READER};
    memcpy(header.magic, TRACE_MAGIC, sizeof header.magic);
    fwrite(&header, sizeof header, 1, stream);
    return writer;
}

void trace_writer_add(trace_writer *writer, const trace_event *event)
{
    append_chunk(&writer->pending, event);
    if (writer->pending.length >= BLOCK_SIZE)
        flush(writer);
}

void trace_writer_finish(trace_writer *writer)
{
    flush(writer);
    free(writer->pending.bytes);
    free(writer);
}
