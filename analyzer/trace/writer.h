/* Writes events as a .getrace on the host: for `gescope convert`, and for tests that need a trace.
 */
#ifndef GESCOPE_ANALYZER_TRACE_WRITER_H
#define GESCOPE_ANALYZER_TRACE_WRITER_H

#include "analyzer/trace/event.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct trace_writer trace_writer;

/* Write errors show on `stream`, which stays the caller's. */
trace_writer *trace_writer_new(FILE *stream, bool compress);

/* `event` is of a type in TRACE_CHUNKS, with at most TRACE_MAX_DATA bytes of data. */
void trace_writer_add(trace_writer *writer, const trace_event *event);

/* Writes what is pending, and frees the writer. */
void trace_writer_finish(trace_writer *writer);

#endif
