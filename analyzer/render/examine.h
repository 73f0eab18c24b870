/* What the renderer can tell about one draw or one pixel. None of it costs anything unless it is
 * asked for, and none of it changes memory or a later picture.
 *
 * Ask about a GE_STEP_DRAW or GE_STEP_IMMEDIATE *before* render_step() is given it; any other step
 * gets an empty answer. Answers belong to the renderer, and last until the same question is asked
 * again. Geometry needs no earlier step, unless the draw continues a primitive. */
#ifndef GESCOPE_ANALYZER_RENDER_EXAMINE_H
#define GESCOPE_ANALYZER_RENDER_EXAMINE_H

#include "analyzer/ge/texture.h"
#include "analyzer/render/render.h"

/* In through mode, model, world, view and clip all hold the position as it was given. */
typedef struct {
    float model[3]; /* after morphing, skinning and tessellation */
    float world[3];
    float view[3];
    float clip[4];
    float screen[3]; /* pixels from the target's corner, and depth; not meaningful if clip w <= 0 */
    float uv[2];     /* in texels of level 0, after mapping and projection */
    uint32_t color, specular; /* lit */
    float fog;                /* 1 is clear air, 0 is all fog */
} render_vertex;

typedef struct {
    uint32_t vertex[3];    /* places in render_geometry's vertices */
    uint32_t vertex_count; /* 1 for a point, 2 for a line or a sprite, 3 for a triangle */
    bool sprite;
    bool clipped;      /* the near plane cut it */
    bool lost_in_view; /* see render_stats */
    render_primitive_fate fate;
} render_primitive;

typedef struct {
    /* For a PRIM, one for each vertex that it takes, in its order; then those that a continued
     * primitive has from earlier draws. For a patch, its tessellation. */
    const render_vertex *vertices;
    size_t vertex_count;
    const render_primitive *primitives;
    size_t primitive_count;
    bool truncated; /* a patch had more than RENDER_GEOMETRY_LIMIT vertices; these are the first */
} render_geometry;

enum { RENDER_GEOMETRY_LIMIT = 1 << 18 };

/* Transforms a draw, and rasterizes nothing. */
const render_geometry *render_examine_geometry(renderer *gpu, const ge_step *step);

/* The texels of one level that had any weight in a fragment, whether or not it was then written. */
typedef struct {
    uint32_t width, height; /* 0 for a level that cannot be sampled */
    const uint8_t *sampled; /* width * height flags; NULL if count is 0 */
    uint32_t count;
    render_box box; /* around them */
    /* Their bytes in ge_memory, in order and merged. */
    const ge_range *ranges;
    size_t range_count;
} render_sampled_level;

typedef enum {
    RENDER_MEASURE_TEXELS = 1 << 0,
    RENDER_MEASURE_COVERAGE = 1 << 1,
} render_measure_flags;

/* Bits of a coverage map: one for each render_fragment_fate that a fragment there met. */
#define RENDER_COVERED(fate) (1U << (fate))

typedef struct {
    render_stats stats;
    /* With RENDER_MEASURE_TEXELS: */
    render_sampled_level levels[GE_LEVEL_COUNT];
    bool palette_used[GE_PALETTE_MAX_ENTRIES];
    /* With RENDER_MEASURE_COVERAGE: rows of RENDER_TARGET_SIDE, zero outside stats.bounds. */
    const uint8_t *coverage;
} render_measurement;

/* Flushes, and rehearses a draw on a copy of its target. It costs several times what drawing does,
 * so ask once the cheap evidence points at the draw. It counts toward the frame's work limit, and
 * stops there. */
const render_measurement *render_measure(renderer *gpu, const ge_step *step, unsigned flags);

typedef struct {
    int32_t x, y;
    uint32_t primitive; /* its place in the draw's render_geometry */
    render_fragment_fate fate;
    uint32_t color; /* textured and fogged, before blending */
    uint16_t depth;
    bool textured;
    uint32_t texel; /* filtered */
    float u, v;     /* in texels of level 0 */
    /* The pixel, with its stencil as alpha. A failed test can change the stencil too. */
    uint32_t color_before, color_after;
    uint16_t depth_before, depth_after;
} render_fragment;

/* One pixel of the colour buffer at `address`, in any of VRAM's mirrors. */
typedef struct {
    uint32_t address;
    int32_t x, y;
    /* Called from render_step(), in the GE's order, for each fragment at the pixel: also for those
     * of back faces, and those outside the scissor. It must not call the renderer. */
    void (*report)(void *context, const ge_step *step, const render_fragment *fragment);
    void *context;
} render_watch;

/* Keeps a copy of `watch`; NULL ends it. Neither render_reset() nor render_copy() touches it. */
void render_set_watch(renderer *gpu, const render_watch *watch);

/* From now on, adds 1 to counts[y * RENDER_TARGET_SIDE + x] for each fragment that is written to
 * the colour buffer at `address`, clears excepted. `counts` has RENDER_TARGET_SIDE rows, and is up
 * to date after a flush; NULL ends it. */
void render_count_overdraw(renderer *gpu, uint32_t address, uint16_t *counts);

#endif
