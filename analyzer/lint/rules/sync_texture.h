/* The GE against itself: a draw that overtakes a copy, and a texture cache with old texels. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_SYNC_TEXTURE_H
#define GESCOPE_ANALYZER_LINT_RULES_SYNC_TEXTURE_H

#include "analyzer/lint/rules/change.h"

/* Bytes that changed while the texture cache may have held them. */
typedef struct {
    ge_range range;
    const char *how; /* "were copied over" */
    ge_call *call;
} sync_outdated;

/* Starts zeroed. */
typedef struct {
    ARRAY(lint_access) copies;  /* the destinations of those since the last texture sync */
    ARRAY(lint_access) sampled; /* the latest levels that were, since the last flush */
    ARRAY(sync_outdated) outdated;
} sync_texture;

/* Takes every step, with its accesses. */
void sync_texture_follow(sync_texture *texture, lint_reader *reader, lint_context *lint,
                         lint_access *accesses, size_t count);

/* Takes every draw that has started. */
void sync_texture_drawn(sync_texture *texture, lint_reader *reader, lint_context *lint);
void sync_texture_release(sync_texture *texture);

#endif
