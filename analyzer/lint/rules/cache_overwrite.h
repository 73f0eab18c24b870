/* Dirty cache lines over memory that something else writes. The recorder reports the lines before
 * the command or the copy that writes there, so they wait here for their writer. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_CACHE_OVERWRITE_H
#define GESCOPE_ANALYZER_LINT_RULES_CACHE_OVERWRITE_H

#include "analyzer/lint/rules/access.h"

enum { CACHE_LIST_KINDS = 3 }; /* GU_DIRECT, GU_CALL and GU_SEND */

/* Starts zeroed. */
typedef struct {
    ARRAY(ge_range) lines;
    lint_moment found_at;
    ge_call *found_by;
    ge_call *starts[CACHE_LIST_KINDS]; /* the latest sceGuStart of each */
} cache_overwrites;

/* The first takes every step; the second raises what still waits when the run ends. */
void cache_overwrites_follow(cache_overwrites *overwrites, lint_context *lint);
void cache_overwrites_finish(cache_overwrites *overwrites, lint_context *lint);
void cache_overwrites_release(cache_overwrites *overwrites);

#endif
