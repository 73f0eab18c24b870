/* Memory that the program is taken to write through its uncached alias. A look at memory cannot
 * tell such a write from a cached one, so this goes by declarations and by the pointers passed. */
#ifndef GESCOPE_ANALYZER_GE_UNCACHED_H
#define GESCOPE_ANALYZER_GE_UNCACHED_H

#include "analyzer/ge/step.h"

enum { GE_UNCACHED_DECLARED = 256, GE_UNCACHED_LISTS = 32 };

/* Starts zeroed, and can be copied as it is. */
typedef struct {
    uint32_t declared_count;
    ge_range declared[GE_UNCACHED_DECLARED];
    /* The latest buffers that were enqueued by their alias, as far as they were released. */
    uint32_t list_count;
    uint32_t list_ids[GE_UNCACHED_LISTS];
    ge_range lists[GE_UNCACHED_LISTS];
} ge_uncached;

/* Takes every event. */
void ge_uncached_apply(ge_uncached *uncached, const trace_event *event);

/* Whether what a step reads was passed by its alias, or lies inside a list that was. */
bool ge_uncached_covers(const ge_uncached *uncached, const ge_step *step, const ge_read *read);

/* Whether one of a call's pointers is the uncached alias of `address`, of which the low 24 bits
 * are enough. */
bool ge_call_passes_uncached(const ge_call *call, uint32_t address);

/* Whether the list that a command is in was given to the GE by its uncached alias. */
bool ge_step_has_uncached_list(const ge_step *step);

/* The register that holds the address of what a step reads. */
uint32_t ge_read_register(const ge_read *read);

/* A range by its plain address: without the uncached bit, and in the first of VRAM's mirrors. */
ge_range ge_range_folded(uint32_t pointer, uint32_t size);

#endif
