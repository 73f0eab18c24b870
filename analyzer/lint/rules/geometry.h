/* The rules about what a draw leaves on its target. geometry.c has their table. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_GEOMETRY_H
#define GESCOPE_ANALYZER_LINT_RULES_GEOMETRY_H

#include "analyzer/lint/rules/surface.h"

enum {
    CLEAR_TILE = 16, /* pixels a side; the display is a whole number of them */
    CLEAR_TILE_ROWS = RENDER_TARGET_SIDE / CLEAR_TILE,
    CLEAR_MAX_TARGETS = 16,
    CLEAR_MAX_DISPLAYS = 4,
    DEGENERATE_MAX_WATCHED = 32,
};

/* One bit for each tile of a target. */
typedef struct {
    uint64_t rows[CLEAR_TILE_ROWS];
} clear_tiles;

/* A colour buffer, in the frame that last drew it. It may still be sampled in the next. */
typedef struct {
    uint32_t frame;
    lint_surface surface;              /* its box is the largest scissor that it has had */
    bool cleared_color, cleared_depth; /* over the display's size only */
    render_box cleared;
    ge_call *clear;
    lint_moment cleared_at;
    clear_tiles fresh_color, fresh_depth; /* wholly written, with nothing old showing through */
    render_box opaque_bounds;
    double opaque_area;
    const char *use; /* how the rest was used; NULL if it was not */
    ge_call *user;
    lint_moment used_at;
} clear_target;

typedef struct {
    clear_target targets[CLEAR_MAX_TARGETS];
    size_t target_count;
    uint32_t displays[CLEAR_MAX_DISPLAYS]; /* the latest distinct ones */
    size_t display_count;

    lint_finding *watched[DEGENERATE_MAX_WATCHED]; /* only advice, if their state soon passes */
    size_t watched_count;
    uint32_t last_whole_frame;
    bool matrices_are_sound; /* none was singular when last checked, and none has changed since */

    bool has_cleared; /* the draws that have finished include a clear in `cleared_frame` */
    uint32_t cleared_frame;
} geometry_state;

void geometry_check_clear(lint_context *lint, void *family);
void geometry_check_degenerate(lint_context *lint, void *family);
void geometry_check_invisible(lint_context *lint, void *family);
void geometry_release(void *family);

#endif
