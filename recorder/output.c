#include "recorder/output.h"

#include "recorder/bytes.h"
#include "recorder/hold.h"
#include "recorder/system.h"

enum {
    HEADER_WORDS = sizeof(trace_chunk_header) / 4,
    REPEAT_SIZE = sizeof(trace_chunk_header) + sizeof(trace_repeat) + 4,
    /* Memory is the first thing to be dropped, as a later look can make up for it. */
    RESERVED_FOR_EVENTS = 4 << 10,
    /* The first frames interleave their events with the memory that they load. Later frames refer
     * to a fresh copy of the events, so that one reference can cover a whole frame. */
    LOADING_FRAMES = 2,
};

static bool is_bulk(uint32_t type)
{
    return type == TRACE_MEMORY || type == TRACE_PICTURE;
}

static uint32_t type_of(const uint32_t *chunk)
{
    return chunk[0] & 0xff;
}

static uint32_t words_before_checksum(const uint32_t *chunk)
{
    return HEADER_WORDS + ge_bits(chunk[0], 8, 8) + align_up(chunk[1], 4) / 4;
}

static void put_header(uint32_t *chunk, uint32_t type, uint32_t head_size, uint32_t data_size)
{
    uint32_t guard = trace_chunk_guard(type, head_size / 4, data_size);
    chunk[0] = type | head_size / 4 << 8 | guard << 16;
    chunk[1] = data_size;
}

static repeat_key put_checksum(uint32_t *chunk)
{
    repeat_key key = {TRACE_CHECKSUM_SEED, 0};
    uint32_t *end = chunk + words_before_checksum(chunk);

    for (const uint32_t *word = chunk; word != end; word++)
        key = output_mix(key, *word);
    *end = key.tag;
    return key;
}

/* output_begin has left room for this. */
static void close_run(output *out)
{
    uint32_t *chunk = (uint32_t *)(out->buffer + out->used);

    if (!out->run.size)
        return;
    put_header(chunk, TRACE_REPEAT, sizeof(trace_repeat), 0);
    chunk[HEADER_WORDS] = out->run.offset;
    chunk[HEADER_WORDS + 1] = out->run.size;
    put_checksum(chunk);
    out->used += REPEAT_SIZE;
    out->run.size = 0;
}

static void prepare_write(output *out, output_write *write, bool closes)
{
    close_run(out);
    write->size = out->used;
    write->closes = closes;
    out->flush_wanted &= !closes;
}

bool output_prepare_write(output *out, output_write *write)
{
    /* Most of the buffer is kept free for interrupts, which cannot empty it. */
    if (!out->may_block || (!out->flush_wanted && out->used < out->capacity / 4))
        return false;
    prepare_write(out, write, out->flush_wanted);
    return true;
}

void output_perform_write(output *out, output_write *write)
{
    uint32_t written = file_write(&out->trace, out->buffer, write->size);
    if (write->closes)
        file_close(&out->trace);
    if (!out->trace.error)
        write->size = written;
}

void output_finish_write(output *out, const output_write *write)
{
    if (!write->size)
        return;
    out->used -= write->size;
    out->offset += write->size;
    bytes_copy(out->buffer, out->buffer + write->size, out->used);
}

static void drain(output *out, bool closes)
{
    output_write write;

    if (!out->may_block)
        return;
    prepare_write(out, &write, closes);
    bool held = hold_release();
    output_perform_write(out, &write);
    hold_resume(held);
    output_finish_write(out, &write);
}

static bool has_room(const output *out, uint32_t size)
{
    /* A write that was cut short can leave the buffer unaligned until the next one. */
    return out->used % 4 == 0 && out->used + 2 * REPEAT_SIZE + size <= out->capacity;
}

static void *reserve(output *out, uint32_t type, uint32_t head_size, uint32_t data_size)
{
    uint32_t size = sizeof(trace_chunk_header) + head_size + align_up(data_size, 4) + 4;
    uint32_t needed = size + (is_bulk(type) ? RESERVED_FOR_EVENTS : 0);

    if (!has_room(out, needed))
        drain(out, false);
    if (!has_room(out, needed) || out->trace.error)
        return NULL;
    uint32_t *chunk = (uint32_t *)(out->buffer + out->used + (out->run.size ? REPEAT_SIZE : 0));
    chunk[size / 4 - 2] = 0; /* the padding */
    put_header(chunk, type, head_size, data_size);
    out->chunk = chunk;
    return chunk + HEADER_WORDS;
}

static void mark_gap(output *out)
{
    static const char text[] = "Some events are missing: they came where the recorder could not "
                               "write to its file. A larger buffer_size may help.";
    trace_notice *notice = reserve(out, TRACE_NOTICE, sizeof *notice, sizeof text - 1);

    if (!notice)
        return;
    notice->code = TRACE_NOTICE_GAP;
    bytes_copy(notice + 1, text, sizeof text - 1);
    output_end(out);
    out->has_gap = false;
    out->gaps++;
}

bool output_open(output *out, const char *wanted_path)
{
    static const trace_file_header header = {TRACE_MAGIC, TRACE_VERSION, TRACE_OLDEST_READER};

    bool held = hold_release();
    bool created = file_create(&out->trace, wanted_path);
    hold_resume(held);
    if (!created)
        return false;
    bytes_copy(out->buffer, &header, sizeof header);
    out->used = sizeof header;
    out->has_gap = false;
    out->offset = out->gaps = out->frames = out->run.size = 0;
    repeats_clear(&out->seen);
    return true;
}

void *output_begin(output *out, uint32_t type, uint32_t head_size, uint32_t data_size)
{
    if (out->has_gap && out->may_block)
        mark_gap(out);
    void *head = reserve(out, type, head_size, data_size);
    if (!head)
        out->has_gap = true;
    return head;
}

static uint32_t find_earlier(output *out, repeat_key key)
{
    uint32_t type = type_of(out->chunk);
    uint32_t offset = out->offset + (uint32_t)((uint8_t *)out->chunk - out->buffer);

    if (type == TRACE_FRAME || type == TRACE_NOTICE)
        return 0;
    if (!is_bulk(type) && type != TRACE_FILL) {
        /* An event that comes twice in a frame is told apart by the one before it. */
        uint32_t tag = key.tag;
        key = output_mix(output_mix(key, out->last_event), out->frames >= LOADING_FRAMES);
        out->last_event = tag;
    }
    return repeats_find_or_add(&out->seen, key, offset);
}

static void commit(output *out, uint32_t earlier)
{
    uint32_t size = 4 * words_before_checksum(out->chunk) + 4;

    if (out->run.size && earlier == out->run.offset + out->run.size) {
        out->run.size += size;
        return;
    }
    close_run(out);
    if (earlier)
        out->run = (trace_repeat){.offset = earlier, .size = size};
    else
        out->used += size;
}

void output_end(output *out)
{
    commit(out, find_earlier(out, put_checksum(out->chunk)));
}

void output_end_as(output *out, repeat_key key)
{
    uint32_t earlier = find_earlier(out, key);
    if (!earlier)
        put_checksum(out->chunk);
    commit(out, earlier);
}

bool output_chunk(output *out, uint32_t type, const void *head, uint32_t head_size,
                  const void *data, uint32_t data_size)
{
    uint8_t *chunk = output_begin(out, type, head_size, data_size);
    if (!chunk)
        return false;
    bytes_copy(chunk, head, head_size);
    bytes_copy(chunk + head_size, data, data_size);
    output_end(out);
    return true;
}

void output_notice(output *out, uint32_t code, const char *text)
{
    OUTPUT_DATA(out, NOTICE, notice, text, bytes_length(text, OUTPUT_MAX_DATA), .code = code);
}

void output_end_frame(output *out)
{
    out->frames++;
    repeats_end_frame(&out->seen);
    output_flush_soon(out);
}

void output_flush(output *out)
{
    drain(out, true);
}

void output_flush_soon(output *out)
{
    out->flush_wanted = true;
}
