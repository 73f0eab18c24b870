/* Which bytes the GE could have read differently from what the CPU wrote.
 *
 * The replay's memory holds what the program wrote. This module follows the recorder's evidence
 * beside it, and knows for each byte whether a writeback has carried it to RAM and, if none has,
 * what RAM held instead. It holds nothing until a trace gives evidence, and never more than the
 * pages that are waiting for a writeback. docs/evidence.md says what the evidence proves. */
#ifndef GESCOPE_ANALYZER_GE_COHERENCE_H
#define GESCOPE_ANALYZER_GE_COHERENCE_H

#include "analyzer/ge/uncached.h"

typedef struct ge_coherence ge_coherence;

enum { GE_CACHE_LINE = 64 };

typedef enum {
    GE_EVIDENCE_INFERRED, /* the bytes changed after the last writeback that covered them */
    GE_EVIDENCE_OBSERVED, /* the recorder found them in the cache, with RAM behind */
} ge_evidence;

typedef struct {
    uint32_t address, size;
    const uint8_t *old_bytes; /* what RAM held; lasts until the coherence next changes */
    ge_evidence evidence;
    bool lost; /* an invalidate threw the write away, so no later writeback can save it */
    bool maybe_rewritten; /* lost, but the bytes around them have since been written again */
} ge_stale_run;

ge_coherence *ge_coherence_new(void);
void ge_coherence_free(ge_coherence *coherence);
void ge_coherence_reset(ge_coherence *coherence);

/* Cheap: the two share their pages until one of them changes, so they belong to one thread. */
void ge_coherence_copy(ge_coherence *to, const ge_coherence *from);

/* Takes every event, before `before` does. */
void ge_coherence_apply(ge_coherence *coherence, const ge_memory *before, const trace_event *event);

/* Takes every command that reads or writes memory, before anyone asks about it. Data that the
 * program passed by its uncached alias is taken to have been written through that alias. */
void ge_coherence_step(ge_coherence *coherence, const ge_step *step);

/* Finds the first stale run in [from, end). Neighbouring runs may touch. */
bool ge_coherence_next_stale(const ge_coherence *coherence, const ge_memory *memory, uint32_t from,
                             uint32_t end, ge_stale_run *run);

typedef enum {
    GE_CACHE_ACCEPTED,
    GE_CACHE_NEGATIVE_SIZE,
    GE_CACHE_BAD_ADDRESS,
    GE_CACHE_UNALIGNED,
} ge_cache_verdict;

/* What a PSP's kernel makes of a cache call. It goes by the arguments: an emulator may take more.
 */
ge_cache_verdict ge_cache_judge(const trace_cache *call);

/* The whole lines that a cache call acts on; none if it is refused. */
ge_range ge_cache_lines(const trace_cache *call);

#endif
