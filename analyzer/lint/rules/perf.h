/* The rules about speed. perf.c has their table. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_PERF_H
#define GESCOPE_ANALYZER_LINT_RULES_PERF_H

#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/surface.h"

enum { PERF_PAGE_SIZE = 4096, PERF_PAGES = GE_VRAM_SIZE / PERF_PAGE_SIZE, PERF_MAX_TEXTURES = 512 };

/* Draws of this frame that share a habit, and the call that most of them came from. */
typedef struct {
    ARRAY(lint_moment) draws;
    ge_call *call;
    uint64_t site;
    uint32_t lead; /* votes by which `site` is ahead */
} perf_habit;

/* A texture that this frame uses. */
typedef struct {
    ge_texture_level level; /* with the address that the registers give */
    uint32_t source;        /* where ge_memory has its bytes */
    uint32_t size;          /* no more than its buffer holds */
    uint32_t colors;        /* 0 if they were not counted, or are too many for a palette */
    bool is_target;         /* the GE draws it */
    uint64_t pixels;        /* drawn with it */
    ge_call *setter;
} perf_texture;

/* A draw, and its place in `textures`. */
typedef struct {
    lint_moment moment;
    uint32_t texture;
} perf_texture_use;

typedef struct {
    bool drawn[PERF_PAGES];    /* pages of VRAM that the GE has drawn into, or that were shown */
    bool occupied[PERF_PAGES]; /* those, and any that were written or sampled */
    ARRAY(perf_texture) textures;
    ARRAY(perf_texture_use) uses;
    uint32_t frame; /* that those two are of */
    uint32_t bytes_counted;
    uint32_t first_shown, shown_size;
    bool flips; /* a second buffer has been shown */

    ge_op_set plain; /* registers that can be repeated */
    ge_op_set sent;  /* those of them that this frame has written */
    uint32_t repeats[GE_OP_COUNT];
    perf_habit repeating, tiny, unseen;
    uint32_t mergeable;
    uint64_t primitives, unseen_primitives;
    uint32_t previous_word;
} perf_state;

void perf_follow_textures(lint_context *lint, void *family);
void perf_check_placement(lint_context *lint, void *family);
void perf_check_format(lint_context *lint, void *family);
void perf_check_cache(lint_context *lint, void *family);
void perf_check_waste(lint_context *lint, void *family);
void perf_release_textures(perf_state *state);
void perf_release_habits(perf_state *state);

#endif
