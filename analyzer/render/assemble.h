/* From vertices to the primitives that reach the rasterizer: topology, clipping and culling. */
#ifndef GESCOPE_ANALYZER_RENDER_ASSEMBLE_H
#define GESCOPE_ANALYZER_RENDER_ASSEMBLE_H

#include "analyzer/render/examine.h"
#include "analyzer/render/transform.h"

enum { HELD_VERTICES = 2 };

/* What a draw leaves for one that continues it. */
typedef struct {
    ge_primitive topology;
    bool odd; /* the next triangle of a strip winds the other way */
    uint32_t count;
    staged_vertex held[HELD_VERTICES];
} unfinished;

typedef struct assembler assembler;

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

struct assembler {
    const transformer *transformer;
    assembler_sink sink;
    render_box scissor;
    render_stats *stats; /* may be NULL */
    uint64_t *work_left; /* nothing more is drawn once it is 0 */
    uint32_t number;     /* of the next primitive */
    primitive_group group;
};

/* What things cost, in pixels. */
enum { WORK_PER_VERTEX = 16, WORK_PER_PRIMITIVE = 32 };

/* Takes `amount` from `*left`. False, leaving 0, if that was not enough. */
static inline bool spend_work(uint64_t *left, uint64_t amount)
{
    *left = *left > amount ? *left - amount : 0;
    return *left > 0;
}

/* Makes primitives of the vertices in `*rest` and `count` more, and leaves in `*rest` those that a
 * later one can use. There must be room for HELD_VERTICES pointers before `vertices`. */
void assemble(assembler *a, unfinished *rest, staged_vertex **vertices, uint32_t count);

/* The same for a row of a patch, which stands alone. */
void assemble_row(assembler *a, ge_primitive topology, staged_vertex **vertices, uint32_t count);

/* Sends on the last group. */
void assemble_finish(assembler *a);

#endif
