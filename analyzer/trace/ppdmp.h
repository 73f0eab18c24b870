/* Reads a PPSSPP frame dump as events. */
#ifndef GESCOPE_ANALYZER_TRACE_PPDMP_H
#define GESCOPE_ANALYZER_TRACE_PPDMP_H

#include "analyzer/base/failure.h"
#include "analyzer/trace/event.h"
#include "analyzer/trace/ppdmp_scout.h"

#include <stddef.h>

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
