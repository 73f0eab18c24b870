/* Reads of bytes that no writeback has carried to RAM, each laid at the door of its cause. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_CACHE_STALE_H
#define GESCOPE_ANALYZER_LINT_RULES_CACHE_STALE_H

#include "analyzer/lint/rules/cache_calls.h"

/* The stale bytes of one access, in whole vertices or texels. */
typedef struct {
    ge_range hull;
    uint32_t size;
    uint32_t observed;    /* how many of them were found in the cache */
    ge_range exact;       /* the hull before it was widened */
    bool maybe_rewritten; /* see ge_stale_run */
} cache_extent;

/* Why bytes that were not found in the cache were probably not stale. */
typedef enum {
    CACHE_NO_EXCUSE,
    CACHE_ALIAS_IN_CODE,     /* code builds the buffer's uncached alias */
    CACHE_INVALIDATED_FIRST, /* a library other than sceGu took the buffer out of the cache */
    CACHE_UNSEEN_LIST,       /* it is part of a list that an unhooked sceGu may have written */
    CACHE_PROBE_DECIDES,     /* pointers are unknown, and the cache showed nothing */
    CACHE_MAYBE_REWRITTEN,
} cache_excuse;

typedef struct {
    lint_access access; /* an outline */
    cache_extent stale;
    lint_claim claim;
    lint_words where;    /* the hull and its buffer, as they were at the read */
    cache_excuse excuse; /* any makes the finding a note */
    uint32_t alias_pc;
    ge_call *writeback; /* the last one that covered it */
    ge_call *elsewhere; /* see cache_aimed_elsewhere() */
} cache_stale_read;

/* Gathers what is needed to raise a finding, now or later. Release it after that. */
cache_stale_read cache_stale_read_of(lint_context *lint, const cache_history *history,
                                     const lint_access *access, cache_extent stale);
void cache_stale_read_release(cache_stale_read *read);

void cache_raise_missing(lint_context *lint, const cache_stale_read *read);
void cache_raise_short(lint_context *lint, const cache_stale_read *read, const cache_call *cause);
void cache_raise_late(lint_context *lint, const cache_stale_read *read, const cache_call *cause);

/* `cause` may be NULL, if the invalidate is too long ago. */
void cache_raise_lost(lint_context *lint, const cache_stale_read *read, const cache_call *cause);

void cache_raise_refused(lint_context *lint, const cache_stale_read *read, const cache_call *cause);

#endif
