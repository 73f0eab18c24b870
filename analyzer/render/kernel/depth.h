/* The depth range and the depth test. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_DEPTH_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_DEPTH_H

#include "analyzer/render/kernel/blocks.h"

/* Returns the live lanes that pass. Their depth is stored if `write` says so. */
INLINE vint meet_depth(render_stats *stats, const canvas *buffer, const block *b, outcomes pass,
                       vint live, bool write)
{
    block_rows rows = rows_at(buffer, b->x, b->y);
    vword old = load_block16(rows.row);
    vint passed = live & passes(pass, b->depth, (vint)old);
    if (write) {
        store_block16(rows.row, choose(passed, (vword)b->depth, old));
        if (stats)
            stats->depth_changed += count_lanes(passed & (b->depth != (vint)old));
    }
    return passed;
}

/* What can be decided about a fragment from its depth alone, before it has a colour. */
typedef struct {
    bool ranged, tested, written;
    int32_t min, max;
    outcomes pass;
    canvas buffer;
} early_depth;

INLINE bool is_ranged(const pipeline *p)
{
    return p->min_depth > 0 || p->max_depth < DEPTH_MAX;
}

INLINE bool needs_depth(const stream *s)
{
    return s->depth_timing != DEPTH_UNUSED || is_ranged(s->pipeline);
}

INLINE early_depth early_depth_of(const stream *s)
{
    const pipeline *p = s->pipeline;
    return (early_depth){
        .ranged = is_ranged(p) && !s->probe,
        .tested = s->depth_timing == DEPTH_EARLY || s->depth_timing == DEPTH_EARLY_AND_LATE,
        .written = s->depth_timing == DEPTH_EARLY && p->depth_write,
        .min = p->min_depth,
        .max = p->max_depth,
        .pass = outcomes_of(p->depth_test),
        .buffer = {p->vram, p->depth},
    };
}

INLINE void test_depth_range(const stream *s, block *b, int32_t min, int32_t max)
{
    keep_passed(s, b, (b->depth >= min) & (b->depth <= max), RENDER_FRAGMENT_DEPTH_RANGE);
}

INLINE bool survives_early_depth(const stream *s, const early_depth *early, block *b)
{
    if (early->ranged)
        test_depth_range(s, b, early->min, early->max);
    if (early->tested)
        keep_passed(s, b,
                    meet_depth(s->stats, &early->buffer, b, early->pass, b->live, early->written),
                    RENDER_FRAGMENT_DEPTH_TEST);
    return any(b->live);
}

/* Moves a block down over those that were dropped. */
INLINE void keep_place(block *kept, const block *b)
{
    kept->live = b->live;
    kept->depth = b->depth;
    kept->x = b->x;
    kept->y = b->y;
}

#endif
