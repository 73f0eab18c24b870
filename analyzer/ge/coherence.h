/* Which bytes the GE could have read differently from what the CPU wrote.
 *
 * The replay's memory holds what the program wrote. This module follows the recorder's evidence
 * beside it, and knows for each byte whether a writeback has carried it to RAM and, if none has,
 * what RAM held instead. It holds nothing until a trace gives evidence, and never more than the
 * bytes that are waiting for a writeback. docs/evidence.md says what the evidence proves. */
#ifndef GESCOPE_ANALYZER_GE_COHERENCE_H
#define GESCOPE_ANALYZER_GE_COHERENCE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct ge_coherence ge_coherence;
typedef struct ge_memory ge_memory;
typedef struct trace_event trace_event;

typedef enum ge_evidence {
    GE_EVIDENCE_INFERRED, /* the bytes changed after the last writeback that covered them */
    GE_EVIDENCE_OBSERVED, /* the recorder found them in the cache, with RAM behind */
} ge_evidence;

typedef struct ge_stale_run {
    uint32_t address, size;
    const uint8_t *old_bytes; /* what RAM held, or null; lasts until the coherence next changes */
    ge_evidence evidence;
    bool lost; /* an invalidate threw the write away, so no later writeback can save it */
} ge_stale_run;

ge_coherence *ge_coherence_new(void);
void ge_coherence_free(ge_coherence *coherence);
void ge_coherence_reset(ge_coherence *coherence);

/* Cheap: the two share their pages until one of them changes, so they belong to one thread. */
void ge_coherence_copy(ge_coherence *to, const ge_coherence *from);

/* Takes every event, before `before` does. */
void ge_coherence_apply(ge_coherence *coherence, const ge_memory *before, const trace_event *event);

/* The GE is about to read [from, end), which hangs from `pointer`: the address of the vertices,
 * indices, texture level, palette, transfer source or enqueued list. Data that the program passed
 * by its uncached alias is taken to have been written through it. */
void ge_coherence_read(ge_coherence *coherence, uint32_t pointer, uint32_t from, uint32_t end);

/* The GE wrote [from, end), so RAM is current there. */
void ge_coherence_device_wrote(ge_coherence *coherence, uint32_t from, uint32_t end);

/* Finds the first stale run in [from, end). Neighbouring runs may touch. */
bool ge_coherence_next_stale(const ge_coherence *coherence, const ge_memory *memory, uint32_t from,
                             uint32_t end, ge_stale_run *run);

#endif
