/* Data in flight: what the GE has been told to read, until the program knows that it has. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_SYNC_FLIGHT_H
#define GESCOPE_ANALYZER_LINT_RULES_SYNC_FLIGHT_H

#include "analyzer/lint/rules/change.h"

typedef struct sync_flight_read sync_flight_read;

enum { SYNC_PAGE_BITS = 14, SYNC_PAGES = (GE_ADDRESS_MASK >> SYNC_PAGE_BITS) + 1 };

/* Starts zeroed. */
typedef struct {
    ARRAY(sync_flight_read) reads; /* in the order that the GE makes them */
    size_t finished;               /* how many of them belong to lists that have ended */
    size_t commands;               /* 1 + the place of the latest run of commands, or 0 */
    size_t footprint;
    uint32_t lowest_local; /* no read below this may be of a function's local variable; or 0 */
    bool palette_in_flight;
    size_t palette_after;     /* the place of the commands that loaded it */
    bool touched[SYNC_PAGES]; /* by any of the reads */
} sync_flight;

/* Takes every step of a recording that has calls, with the step's accesses. */
void sync_flight_follow(sync_flight *flight, lint_reader *reader, lint_context *lint,
                        const lint_access *accesses, size_t count);
void sync_flight_release(sync_flight *flight);

#endif
