/* When to put a dump's copies of VRAM textures into VRAM.
 *
 * Such a copy lacks whatever the GE had drawn there, since the emulator drew on the host's GPU. It
 * works because PPSSPP's player makes each copy early, before the commands that it has yet to run,
 * which then draw over it. A scout runs ahead of a cursor and does the same, unless that would
 * replace a different copy that those commands need. */
#ifndef GESCOPE_ANALYZER_TRACE_PPDMP_SCOUT_H
#define GESCOPE_ANALYZER_TRACE_PPDMP_SCOUT_H

#include "analyzer/trace/ppdmp_records.h"

#include <stdbool.h>

enum { PPDMP_SCOUT_COPIES = 127 };

/* A zeroed scout is at the start. */
typedef struct {
    uint32_t next_record;
    bool waiting;     /* for the cursor to come as far */
    uint32_t stretch; /* how often it has waited */
    uint32_t mapped_end, list_size;
    struct {
        uint32_t stretch, address, offset;
    } copies[PPDMP_SCOUT_COPIES]; /* recent ones, by address */
} ppdmp_scout;

/* Gives the next VRAM texture to copy before record `cursor` is read, if there is one. */
bool ppdmp_scout_next(ppdmp_scout *scout, const ppdmp *dump, uint32_t cursor, ppdmp_record *copy);

#endif
