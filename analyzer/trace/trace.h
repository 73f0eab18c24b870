/* A recording, opened from a .getrace, a .ppdmp or a zip of either, and read as a stream of events.
 * A .getrace is read as it is needed, so memory does not grow with its length. Nothing in an event
 * can be trusted beyond its checksum. */
#ifndef GESCOPE_ANALYZER_TRACE_TRACE_H
#define GESCOPE_ANALYZER_TRACE_TRACE_H

#include "analyzer/base/failure.h"
#include "analyzer/trace/event.h"
#include "recorder/common/fingerprint.h"

#include <stddef.h>

typedef struct trace trace;
typedef struct trace_cursor trace_cursor;

typedef enum { TRACE_KIND_GETRACE, TRACE_KIND_PPDMP } trace_kind;

typedef struct {
    trace_kind kind;
    uint32_t version;
    const char *name;  /* the path or, in a zip, "path:member"; may hold any bytes */
    const char *title; /* the program's name or the game's id, made safe; may be "" */
    uint64_t size;
    trace_info info;                               /* zeroed for a dump */
    const struct gescope_fingerprint *fingerprint; /* of the program; may be NULL */
    /* What is wrong with the file but does not stop it opening, such as a cut or a damaged chunk.
     * Whole sentences about the file, without its name. */
    const char *const *warnings;
    size_t warning_count;
    bool has_gaps; /* chunks are missing before the end, so absence of an event proves nothing */
} trace_summary;

/* The recordings in a file: their member names for a zip, and one NULL for any other file. */
typedef struct {
    char **names;
    size_t count;
} trace_members;

bool trace_list_members(const char *path, trace_members *members, failure *why);
void trace_members_free(trace_members *members);

/* `member` picks one file in a zip. Without it, a zip that holds several fails with their names. */
trace *trace_open(const char *path, const char *member, failure *why);

/* Opens a copy of `bytes`, which hold a .getrace or a .ppdmp. */
trace *trace_open_bytes(const char *name, const void *bytes, size_t size, failure *why);
void trace_close(trace *recording);

const trace_summary *trace_summarize(const trace *recording);

/* What a dump maps at TRACE_DUMP_DATA_START, followed by TRACE_DUMP_DATA_SLACK readable bytes. */
enum { TRACE_DUMP_DATA_SLACK = 64 };
const uint8_t *trace_dump_data(const trace *recording, uint32_t *size);

/* Cursors are independent of each other, and must be freed before their trace is closed. */
trace_cursor *trace_cursor_new(const trace *recording);
void trace_cursor_free(trace_cursor *cursor);
void trace_cursor_rewind(trace_cursor *cursor);
void trace_cursor_copy(trace_cursor *to, const trace_cursor *from);

/* False at the end. Damaged chunks are skipped, and unknown ones come as TRACE_NOTHING. */
bool trace_cursor_next(trace_cursor *cursor, trace_event *event);

/* How far through the recording the cursor is, from 0 to 1. */
double trace_cursor_progress(const trace_cursor *cursor);

#endif
