/* The program's recent cache calls, and what they explain about bytes that were read stale. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_CACHE_CALLS_H
#define GESCOPE_ANALYZER_LINT_RULES_CACHE_CALLS_H

#include "analyzer/ge/coherence.h"
#include "analyzer/lint/rules/access.h"

typedef struct {
    uint64_t order; /* counts the cache calls from 1; 0 for none */
    trace_cache passed;
    ge_range lines; /* that it acted on */
    ge_call *call;
} cache_call;

enum { CACHE_HISTORY = 512 };

/* Starts zeroed. */
typedef struct {
    uint64_t count;
    cache_call whole; /* the latest of the whole cache */
    uint64_t range_count;
    cache_call ranges[CACHE_HISTORY]; /* a ring */
} cache_history;

const cache_call *cache_history_add(cache_history *history, const ge_step *step);
void cache_history_release(cache_history *history);

/* Each of these gives the latest call that fits, or NULL. */
const cache_call *cache_last_writeback(const cache_history *history, uint32_t address);
const cache_call *cache_last_invalidate(const cache_history *history, ge_range stale);

/* A call since the last writeback of `stale` that was aimed at the data, and was refused or
 * stopped short of it. */
const cache_call *cache_refused_for(const cache_history *history, const lint_access *access,
                                    ge_range stale);
const cache_call *cache_short_of(const cache_history *history, const lint_access *access,
                                 ge_range stale);

/* A writeback since then of as many bytes as the data has, but somewhere else. */
const cache_call *cache_aimed_elsewhere(const cache_history *history, const lint_access *access,
                                        ge_range stale);

/* Puts a refused call into words. */
void cache_explain_refusal(lint_finding *finding, const cache_call *refused);

#endif
