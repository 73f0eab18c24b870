/* Collects the blocks that a primitive covers, and sends them down the stages. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_COVER_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_COVER_H

#include "analyzer/render/kernel/merge.h"
#include "analyzer/render/kernel/planes.h"
#include "analyzer/render/kernel/shade.h"

/* One primitive being rasterized. Planes are made only once some fragment needs them. */
typedef struct {
    stream *stream;
    basis basis;
    int first; /* its first block that has no attributes yet */
    bool has_attributes;
    attributes attributes;
} coverage;

static void drain(stream *s)
{
    shade(s);
    merge(s);
    s->count = 0;
}

/* Gives the new blocks their depth, and drops those that are already known to be hidden. */
static void settle_depth(coverage *c)
{
    stream *s = c->stream;
    const pipeline *p = s->pipeline;
    bool ranged = p->min_depth > 0 || p->max_depth < DEPTH_MAX;
    if (s->depth_timing == DEPTH_UNUSED && !ranged)
        return;
    const fixed_plane plane = depth_plane_of(&c->basis);
    const outcomes pass = outcomes_of(p->depth_test);
    const bool early = s->depth_timing == DEPTH_EARLY || s->depth_timing == DEPTH_EARLY_AND_LATE;
    const bool write = s->depth_timing == DEPTH_EARLY && p->depth_write;
    block *kept = s->blocks + c->first;
    for (const block *b = kept, *end = s->blocks + s->count; b < end; b++) {
        vint depth = fixed_at(&plane, b->x + LANE_X, b->y + LANE_Y);
        kept->depth = clamp_ints(depth, ints(0), ints(DEPTH_MAX));
        kept->live = b->live;
        kept->x = b->x;
        kept->y = b->y;
        if (ranged)
            keep_passed(s, kept, (kept->depth >= p->min_depth) & (kept->depth <= p->max_depth),
                        RENDER_FRAGMENT_DEPTH_RANGE);
        if (early)
            keep_passed(s, kept, meet_depth(s, kept, pass, kept->live, write),
                        RENDER_FRAGMENT_DEPTH_TEST);
        kept += any(kept->live);
    }
    s->count = (int)(kept - s->blocks);
}

/* Finishes the blocks added so far, and leaves room for more. */
static void settle(coverage *c)
{
    stream *s = c->stream;
    if (s->count > c->first)
        settle_depth(c);
    if (s->count > c->first) {
        if (!c->has_attributes)
            set_attributes(&c->attributes, s->pipeline, &c->basis);
        c->has_attributes = true;
        interpolate(s, c->first, &c->attributes);
    }
    if (s->count >= BLOCK_CAPACITY / 2 || s->probe)
        drain(s);
    c->first = s->count;
}

INLINE void begin_coverage(coverage *c, stream *s)
{
    c->stream = s;
    c->first = s->count;
    c->has_attributes = false;
}

INLINE void cover(coverage *c, int32_t x, int32_t y, vint live)
{
    stream *s = c->stream;
    block *b = &s->blocks[s->count];
    b->live = live;
    b->x = x;
    b->y = y;
    s->count += any(live);
    if (s->count == BLOCK_CAPACITY)
        settle(c);
}

INLINE vint lanes_between(vint place, int32_t from, int32_t to)
{
    return (place >= from) & (place < to);
}

#endif
