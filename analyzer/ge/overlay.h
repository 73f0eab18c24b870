/* The writes that lay stale bytes over memory for one step, and those that lift them again. */
#ifndef GESCOPE_ANALYZER_GE_OVERLAY_H
#define GESCOPE_ANALYZER_GE_OVERLAY_H

#include "analyzer/base/alloc.h"
#include "analyzer/ge/coherence.h"
#include "analyzer/ge/step.h"

/* Starts zeroed. */
typedef struct {
    ARRAY(ge_range) runs;
    ARRAY(uint8_t) bytes; /* for each run, the stale bytes and then the CPU's */
    size_t next_run, next_byte;
} ge_overlay;

/* Collects the stale runs in what `step` reads. False if there are none. */
bool ge_overlay_collect(ge_overlay *overlay, const ge_coherence *coherence, const ge_step *step);

/* Gives each run's write in turn, then false, and is then ready to go through them again. */
bool ge_overlay_next(ge_overlay *overlay, bool stale, ge_write *write);

void ge_overlay_copy(ge_overlay *to, const ge_overlay *from);
void ge_overlay_free(ge_overlay *overlay);

#endif
