/* Reads a PPSSPP frame dump as events. */
#ifndef GESCOPE_ANALYZER_TRACE_PPDMP_H
#define GESCOPE_ANALYZER_TRACE_PPDMP_H

#include "analyzer/base/failure.h"
#include "analyzer/trace/event.h"
#include "analyzer/trace/ppdmp_format.h"

#include <stddef.h>

typedef struct {
    uint32_t version;
    char game_id[PPDMP_ID_SIZE + 1];
    uint8_t *records;
    uint32_t record_count;
    uint8_t *data;
    uint32_t data_size;
} ppdmp;

enum { PPDMP_RECENT_COPIES = 128 };

/* The scan that runs ahead of a cursor for copies of VRAM; see next_early_copy(). */
typedef struct {
    uint32_t record;
    bool stopped; /* at `record`, until the cursor has passed it */
    uint32_t mapped_end, list_size;
    struct {
        uint32_t address, offset;
    } copies[PPDMP_RECENT_COPIES];
} ppdmp_scout;

/* A zeroed cursor is at the start. */
typedef struct {
    uint32_t next_record;
    ppdmp_scout scout;
    uint32_t copy_destination;
    uint32_t palette_address, palette_flags;
    bool has_second; /* a record can give two events */
    trace_event second;
    uint32_t state_words[PPDMP_CONTEXT_WORDS];
} ppdmp_cursor;

/* `bytes` start with the magic. Every record is checked here, so reading cannot fail later. */
bool ppdmp_unpack(ppdmp *dump, const uint8_t *bytes, size_t size, failure *why);
void ppdmp_free(ppdmp *dump);

bool ppdmp_next(const ppdmp *dump, ppdmp_cursor *cursor, trace_event *event);

#endif
