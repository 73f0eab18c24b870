/* The whole pixel kernel. Each instruction set's source file includes this once. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_RASTERIZE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_RASTERIZE_H

#include "analyzer/render/kernel/line.h"
#include "analyzer/render/kernel/sprite.h"

static void run_job(const kernel_job *job)
{
    stream s;
    weighted_triangle triangles[BLOCK_CAPACITY];
    size_t triangle_count = 0;
    s.count = s.settled = 0;
    s.pipeline = job->pipeline;
    s.stats = job->stats;
    s.probe = job->probe;
    /* A probe hears of every fragment with its colour, so none may be dropped before it has one. */
    s.depth_timing = job->probe ? DEPTH_LATE : job->pipeline->depth_timing;

    for (size_t i = 0; i < job->count; i++) {
        const primitive *prim = job->primitives[i];
        render_box box = {prim->left, greatest(prim->top, job->top), prim->right,
                          least(prim->bottom, job->bottom)};
        s.primitive = prim->number;
        switch (prim->shape) {
        case SHAPE_TRIANGLE:
            if (job->pipeline->psp_rounding)
                draw_planar_triangle(&s, prim, box);
            else
                draw_weighted_triangle(&s, prim, box, &triangles[triangle_count++]);
            break;
        case SHAPE_SPRITE:
            draw_sprite(&s, prim, box);
            break;
        case SHAPE_LINE:
            draw_line(&s, prim, box);
            break;
        case SHAPE_POINT:
            draw_point(&s, prim, box);
            break;
        }
        if (triangle_count == BLOCK_CAPACITY || s.probe || i + 1 == job->count) {
            drain(&s);
            triangle_count = 0;
        }
    }
}

#endif
