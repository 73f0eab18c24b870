/* The index of one frame, made by replaying it once: its actions, what it does with VRAM, and its
 * timeline. For this folder only. */
#ifndef GESCOPE_ANALYZER_INSPECT_FRAME_H
#define GESCOPE_ANALYZER_INSPECT_FRAME_H

#include "analyzer/inspect/session.h"
#include "analyzer/inspect/timeline.h"
#include "analyzer/inspect/vram.h"
#include "analyzer/render/render.h"

typedef struct {
    inspect_kind kind;
    uint32_t draw;
    uint32_t command; /* its last; UINT32_MAX for the display */
    uint32_t word;
    uint32_t width, height; /* of a transfer; of immediate vertices, their count and 0 */
    uint32_t texture;       /* the address of level 0, if textured */
    bool textured, through;
    uint8_t same_bones; /* a bit for each that the frame's previous draw had too */
    ge_buffer target;
    const char *group; /* "outer/inner", or "" */
    ge_call *call;
    render_stats stats;
} inspect_action;

typedef struct {
    inspect_use use;
    ge_buffer buffer; /* the format is a texture's for a texture */
    uint32_t width, height, size;
    ARRAY(uint32_t) actions; /* that use it, ascending */
} inspect_region;

typedef struct {
    inspect_lane lane;
    uint32_t action;      /* this one, or the next to run */
    uint32_t last_action; /* of a run of draws */
    bool is_run;          /* draws or writes that follow each other are one moment */
    uint32_t count;
    uint32_t address;
    uint64_t size;
    bool failed;
    const char *what; /* a literal */
    ge_call *call;
} inspect_moment;

typedef struct {
    uint32_t number;
    inspect_action *actions; /* never moves: the renderer writes into their stats */
    uint32_t action_count, action_capacity;
    uint32_t draw_count;
    float bones[GE_BONE_COUNT][GE_MATRIX_4X3]; /* of the latest draw */
    ARRAY(char *) groups;
    ARRAY(inspect_region) regions;
    ARRAY(inspect_moment) moments;
    image device_picture; /* no pixels if the recording has none */
    char *problem;        /* why drawing stopped early, or NULL */
} inspect_frame;

static inline bool inspect_step_is_action(const ge_step *step)
{
    return step->kind == GE_STEP_DRAW || step->kind == GE_STEP_IMMEDIATE ||
           step->kind == GE_STEP_TRANSFER || step->kind == GE_STEP_FRAME;
}

/* `capacity` is how many of the frame's steps are actions. */
inspect_frame *inspect_frame_new(uint32_t number, uint32_t capacity);
void inspect_frame_free(inspect_frame *frame);

/* Takes each step before it is drawn. Returns the action that it starts or adds to, or NULL. */
inspect_action *inspect_frame_add(inspect_frame *frame, const ge_step *step);

/* Makes sure that the last action is the display, also after a replay that was given up. */
void inspect_frame_finish(inspect_frame *frame);

/* vram.c and timeline.c keep their own parts of the index. */
void inspect_regions_add(inspect_frame *frame, const ge_step *step, uint32_t action);
void inspect_moments_add(inspect_frame *frame, const ge_step *step, uint32_t action);

/* The colour buffer at that address with that format, or NULL. */
const inspect_region *inspect_target_region(const inspect_frame *frame, ge_buffer buffer);

static inline bool inspect_same_buffer(ge_buffer a, ge_buffer b)
{
    return a.address % GE_VRAM_SIZE == b.address % GE_VRAM_SIZE;
}

#endif
