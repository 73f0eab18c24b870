/* From the vertices of one primitive to what the rasterizer gets: cut at the near plane, culled,
 * scissored and, if anything is left, dressed and added to a group. */
#ifndef GESCOPE_ANALYZER_RENDER_EMIT_H
#define GESCOPE_ANALYZER_RENDER_EMIT_H

#include "analyzer/render/examine.h"
#include "analyzer/render/transform.h"

/* Where a draw's results go. Only `group` is needed. */
typedef struct {
    /* Gets the primitives that are to be drawn, some at a time. */
    void (*group)(void *context, const primitive_group *group);
    /* Get each vertex, dressed, and give it its number; and each primitive with its fate. */
    void (*vertex)(void *context, staged_vertex *vertex);
    void (*fate)(void *context, const render_primitive *outcome);
    /* Gets, with that pixel as its box, each primitive whose bounds hold pixel (x, y): before any
     * later one is drawn, after all earlier ones, and even if it is culled or scissored. */
    void (*watched)(void *context, const primitive *prim, render_fragment_fate fate);
    int32_t x, y;
    void *context;
} assembler_sink;

typedef struct {
    const transformer *transformer;
    assembler_sink sink;
    render_box scissor;
    render_stats *stats; /* may be NULL */
    uint64_t *work_left; /* nothing more is drawn once it is 0 */
    uint32_t number;     /* of the next primitive */
    primitive_group group;
} assembler;

/* What things cost, in pixels. */
enum { WORK_PER_VERTEX = 16, WORK_PER_PRIMITIVE = 32, BYTES_PER_WORK = 64 /* when copied */ };

/* Takes `amount` from `*left`. False, leaving 0, if that was not enough. */
static inline bool spend_work(uint64_t *left, uint64_t amount)
{
    *left = *left > amount ? *left - amount : 0;
    return *left > 0;
}

/* These take primitives that clip_judge() has let through. `last` gives the colour in flat shading,
 * and `reversed` is for the odd triangles of a strip. */
render_primitive_fate emit_triangle(assembler *a, staged_vertex *v0, staged_vertex *v1,
                                    staged_vertex *v2, staged_vertex *last, bool reversed);
render_primitive_fate emit_cut_triangle(assembler *a, staged_vertex *const v[3], bool reversed);
render_primitive_fate emit_line(assembler *a, staged_vertex *const v[2]);
render_primitive_fate emit_sprite(assembler *a, staged_vertex *const v[2]);
render_primitive_fate emit_point(assembler *a, staged_vertex *const v[1]);

/* Sends on the group so far. */
void emit_finish(assembler *a);

#endif
