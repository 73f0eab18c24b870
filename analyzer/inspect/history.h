/* Everything that touched one pixel during the selected frame. */
#ifndef GESCOPE_ANALYZER_INSPECT_HISTORY_H
#define GESCOPE_ANALYZER_INSPECT_HISTORY_H

#include "analyzer/inspect/session.h"

enum { INSPECT_MAX_TOUCHES = 4096 };

typedef enum {
    INSPECT_TOUCH_START, /* not a touch: what the pixel held when the frame began */
    INSPECT_TOUCH_WRITTEN,
    INSPECT_TOUCH_REJECTED,
    INSPECT_TOUCH_OTHER, /* not a fragment: a transfer, the CPU, or a buffer that overlaps */
} inspect_touch_kind;

/* Colours have the stencil as their alpha. */
typedef struct {
    inspect_touch_kind kind;
    uint32_t action;
    uint32_t before, after;
    uint32_t fragment; /* its colour before blending, if it has one */
    bool has_fragment;
    uint32_t primitive; /* of a written or rejected one: its place in the draw */
    char title[64];     /* "Draw 12: Triangles" */
    char verdict[64];   /* "written", "failed the depth test" */
    char detail[160];   /* its depth and texel */
} inspect_touch;

typedef struct {
    ARRAY(inspect_touch) touches;
    size_t left_out;
} inspect_history;

/* The pixel is in the target of `action`. The history is of the whole frame. */
inspect_history inspect_history_of(inspect_session *session, uint32_t action, uint32_t x,
                                   uint32_t y);
void inspect_history_free(inspect_history *history);

#endif
