/* The GE's vertex stage, in two halves. Placing finds where a vertex is on the screen. Dressing
 * gives it colour, texture coordinates and fog, and is left until a primitive that is drawn needs
 * it, which in most scenes is fewer than half of them. */
#ifndef GESCOPE_ANALYZER_RENDER_TRANSFORM_H
#define GESCOPE_ANALYZER_RENDER_TRANSFORM_H

#include "analyzer/ge/vertex.h"
#include "analyzer/render/lighting.h"
#include "analyzer/render/pipeline.h"
#include "analyzer/render/primitive.h"

typedef enum {
    VERTEX_OFF_SCREEN_SPACE = 1 << 0, /* outside the guard band */
    VERTEX_OFF_DEPTH = 1 << 1,        /* its depth does not fit in 16 bits, and clipping is off */
    VERTEX_TOO_NEAR = 1 << 2,         /* z / w is below -1, by more than the GE overlooks */
    VERTEX_TOO_FAR = 1 << 3,
    VERTEX_BEHIND_NEAR = 1 << 4, /* z < -w */
    VERTEX_BEHIND_EYE = 1 << 5,  /* w < 0 */
    VERTEX_INVALID = 1 << 6,
} vertex_flags;

typedef struct {
    vec4 model, clip, normal;
    screen_vertex screen;
    uint32_t flags;
    uint32_t number; /* for render_examine_geometry() */
    bool dressed;
    /* What dressing starts from: the vertex in memory or, if that is NULL, `normal`, and the colour
     * and coordinates that are in `screen` meanwhile. */
    const uint8_t *bytes;
} staged_vertex;

typedef enum { MAP_UV, MAP_MATRIX, MAP_ENVIRONMENT } map_mode;
typedef enum { SOURCE_POSITION, SOURCE_UV, SOURCE_UNIT_NORMAL, SOURCE_NORMAL } map_source;

/* It points to nothing, so it can still dress the last draw's vertices when the next one comes. */
typedef struct {
    ge_vertex_layout layout;
    draw_switches switches;
    bool clipping, lit, has_color, depth_used, mipmapped;
    mat4 world, to_view, to_clip, texture_matrix;
    vec4 viewport_scale, viewport_center;
    ivec4 screen_offset;
    map_mode map;
    map_source source;
    vec4 uv_scale, uv_offset, texture_size;
    vec4 map_lights[2];
    float normal_sign;
    float fog_end, fog_scale;
    uint32_t material_color;
    /* A vertex without coordinates, or without a normal, has those of the last one that had them.
     */
    float last_uv[2];
    vec4 last_normal;
    lighting lighting;
} transformer;

/* Takes up the state of a draw. */
void transform_prepare(transformer *t, const ge_step *step, draw_switches switches);

/* Decodes, morphs, skins and places `count` vertices that lie in a row in memory. */
void transform_stage(const transformer *t, const ge_state *state, const uint8_t *bytes,
                     uint32_t count, staged_vertex *out);

/* Places vertices that have `model`, and all that dressing starts from. */
void transform_place(const transformer *t, staged_vertex *vertices, uint32_t count);

/* The viewport's centre, in pixels of the target. */
static inline vec4 transform_center(const transformer *t)
{
    return t->viewport_center - __builtin_convertvector(t->screen_offset, vec4) / (float)SUBPIXELS;
}

/* Sets a vertex's screen position and flags from its clip coordinates. */
void transform_project(const transformer *t, staged_vertex *v);

/* Takes from memory all that dressing needs. */
void transform_load(const transformer *t, staged_vertex *v);

void transform_dress(const transformer *t, staged_vertex *v);

static inline const screen_vertex *transform_dressed(const transformer *t, staged_vertex *v)
{
    if (!v->dressed)
        transform_dress(t, v);
    return &v->screen;
}

/* Notes what the last vertex of a draw leaves to later ones. It must not be dressed yet. */
void transform_remember(transformer *t, staged_vertex *last);

#endif
