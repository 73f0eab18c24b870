/* Holds every read of the GE and the DMA controller against the stale bytes, and decides which
 * mistake made them stale. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_CACHE_READS_H
#define GESCOPE_ANALYZER_LINT_RULES_CACHE_READS_H

#include "analyzer/lint/rules/cache_stale.h"

typedef struct {
    cache_extent unwritten, lost;
} cache_stale_bytes;

typedef struct {
    uint32_t pointer;
    uint64_t allocation; /* the serial of its call, or 0 */
    uint64_t key;
} cache_first_reader;

enum { CACHE_FIRST_READERS = 251 };

/* Starts zeroed. */
typedef struct {
    lint_reader reader;
    cache_history history;
    cache_first_reader first_readers[CACHE_FIRST_READERS]; /* a hash table that forgets */
    /* Reads that nothing explains yet. A writeback may still follow, too late. */
    ARRAY(cache_stale_read) waiting;

    /* A palette is judged as it was loaded, once a draw shows which entries matter. */
    ge_coherence *at_load;
    bool palette_is_stale;
    uint64_t calls_before_load;

    /* Stale commands are gathered until their list goes on to something else. */
    lint_access commands;
    cache_stale_bytes stale_commands;
} cache_reads;

/* The first takes every step; the second raises what still waits when the run ends. */
void cache_reads_follow(cache_reads *reads, lint_context *lint);
void cache_reads_finish(cache_reads *reads, lint_context *lint);
void cache_reads_release(cache_reads *reads);

#endif
