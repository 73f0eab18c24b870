/*
 * Builds chunks in an uncached buffer and streams them to the file. Where it may not block, as in
 * an interrupt, it drops what does not fit and marks the gap.
 */
#ifndef GESCOPE_RECORDER_OUTPUT_H
#define GESCOPE_RECORDER_OUTPUT_H

#include "recorder/common/format.h"
#include "recorder/file.h"
#include "recorder/repeats.h"

enum { OUTPUT_MAX_DATA = 8 << 10 };

typedef struct {
    uint8_t *buffer;
    uint32_t capacity;
    uint32_t used;
    uint32_t offset; /* of the buffer's first byte, in the file */
    bool flush_wanted;
    bool may_block;
    bool has_gap;
    uint32_t gaps;
    uint32_t frames;
    uint32_t *chunk;     /* the one being built */
    uint32_t last_event; /* the tag of the chunk before */
    trace_repeat run;    /* earlier chunks that are waiting to be referred to */
    repeats seen;
    file trace;
} output;

typedef struct {
    uint32_t size;
    bool closes;
} output_write;

/* Creates the file and starts it. */
bool output_open(output *out, const char *wanted_path);

/* Makes room for a chunk, and returns its head, with the data behind it, for the caller to fill
 * before output_end. NULL if the chunk is dropped. */
void *output_begin(output *out, uint32_t type, uint32_t head_size, uint32_t data_size);
void output_end(output *out);

/* As output_end, but an earlier chunk with the same key stands for this one. */
void output_end_as(output *out, repeat_key key);

bool output_chunk(output *out, uint32_t type, const void *head, uint32_t head_size,
                  const void *data, uint32_t data_size);

/* OUTPUT(out, SYNC, sync, .phase = ...) writes a chunk that has no data. */
#define OUTPUT(out, TYPE, type, ...) OUTPUT_DATA(out, TYPE, type, NULL, 0, __VA_ARGS__)
#define OUTPUT_DATA(out, TYPE, type, data, size, ...) \
    output_chunk(out, TRACE_##TYPE, &(trace_##type){__VA_ARGS__}, sizeof(trace_##type), data, size)

void output_notice(output *out, uint32_t code, const char *text);
void output_end_frame(output *out);

/* Puts everything so far safely in the file. */
void output_flush(output *out);

/* Asks for that to happen before the hook returns or makes its real call. */
void output_flush_soon(output *out);

/* A flush in three steps, so that interrupts can go on adding chunks during the slow one. The first
 * returns false if nothing is due: no flush was asked for, and the buffer has room to spare. */
bool output_prepare_write(output *out, output_write *write);
void output_perform_write(output *out, output_write *write);
void output_finish_write(output *out, const output_write *write);

static inline repeat_key output_mix(repeat_key key, uint32_t word)
{
    key.tag = trace_checksum_step(key.tag, word);
    key.index += key.tag;
    return key;
}

#endif
