/* Draws into the buffer being shown. A program with one buffer does that on purpose, and so do most
 * while they start up, so the draws count only between two flips that both change buffers. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_SYNC_DISPLAY_H
#define GESCOPE_ANALYZER_LINT_RULES_SYNC_DISPLAY_H

#include "analyzer/base/alloc.h"
#include "analyzer/lint/rule.h"

/* Starts zeroed. */
typedef struct {
    uint32_t shown;   /* 0 until known */
    bool has_changed; /* the program has shown two different buffers */
    bool flipped;     /* the present one came by a flip between buffers */
    bool has_drawn;   /* anywhere, since then */
    ge_call *flip;

    /* The draws into it since then, and the first one's calls. */
    ARRAY(lint_moment) draws;
    ge_call *draw, *setter;
} sync_display;

/* The first takes every step, and the second every draw that has started. */
void sync_display_follow(sync_display *display, lint_context *lint);
void sync_display_drawn(sync_display *display, lint_context *lint);
void sync_display_release(sync_display *display);

#endif
