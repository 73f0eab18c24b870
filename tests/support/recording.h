/* Makes a .getrace in memory, event by event, for tests that need exact control of what it holds.
 */
#ifndef GESCOPE_TESTS_SUPPORT_RECORDING_H
#define GESCOPE_TESTS_SUPPORT_RECORDING_H

#include "analyzer/base/alloc.h"
#include "analyzer/trace/trace.h"
#include "analyzer/trace/writer.h"
#include "recorder/common/ge_ops.h"

enum { RECORDING_LIST = 0x08900000, RECORDING_DATA = 0x08A00000 };

typedef struct {
    char *bytes; /* complete after recording_finish(), for the caller to free */
    size_t size;
    FILE *stream;
    trace_writer *writer;
} recording;

/* Starts with the header and a TRACE_INFO. */
void recording_start(recording *made, bool compress);
void recording_add(recording *made, trace_event event);
void recording_memory(recording *made, uint32_t address, const void *bytes, size_t size);

/* Stores a list at RECORDING_LIST, adds FINISH and END to it, and enqueues it. */
void recording_run(recording *made, const uint32_t *words, size_t count);
void recording_end_frame(recording *made);

/* Adds the end mark. */
void recording_finish(recording *made);

/* Finishes, frees the bytes, and gives them as an open trace. */
trace *recording_open(recording *made);

/* The commands that make a 480x272 8888 buffer at the start of VRAM the target. */
#define RECORDING_TARGET                                                                           \
    ge_word(GE_BASE, 8 << 16), ge_word(GE_COLOR_BUFFER_WIDTH, 512),                                \
        ge_word(GE_COLOR_BUFFER_FORMAT, GE_FORMAT_8888), ge_word(GE_SCISSOR_MAX, 271 << 10 | 479), \
        ge_word(GE_REGION_MAX, 271 << 10 | 479)

/* A through-mode vertex, and the vertex type that goes with it. */
typedef struct {
    uint32_t color;
    uint16_t x, y, z, padding;
} recording_vertex;

enum {
    RECORDING_VERTEX_TYPE =
        7 << GE_TYPE_COLOR_SHIFT | 2 << GE_TYPE_POSITION_SHIFT | 1 << GE_TYPE_THROUGH_SHIFT,
};

#endif
