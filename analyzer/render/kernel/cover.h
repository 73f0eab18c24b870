/* Collects the blocks that a primitive with planes covers, and sends blocks down the stages. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_COVER_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_COVER_H

#include "analyzer/render/kernel/merge.h"
#include "analyzer/render/kernel/planes.h"
#include "analyzer/render/kernel/shade.h"
#include "analyzer/render/kernel/weights.h"

/* Takes every block to the end. Any that are not settled must be of weighted triangles. */
static void drain(stream *s)
{
    if (s->count > s->settled)
        settle_weighted(s);
    if (s->count > 0) {
        shade(s);
        merge(s);
    }
    s->count = s->settled = 0;
}

/* One primitive being rasterized. Its planes are made only once some fragment needs them. */
typedef struct {
    stream *stream;
    basis basis;
    bool has_attributes;
    attributes attributes;
} coverage;

INLINE void place_planar_depth(stream *s, fixed_plane plane)
{
    const early_depth early = early_depth_of(s);
    block *kept = s->blocks + s->settled;
    for (EACH_UNSETTLED_BLOCK(b, s)) {
        vint depth = fixed_at(&plane, b->x + LANE_X, b->y + LANE_Y);
        b->depth = clamp_ints(depth, ints(0), ints(DEPTH_MAX));
        bool survives = survives_early_depth(s, &early, b);
        keep_place(kept, b);
        kept += survives;
    }
    s->count = (int)(kept - s->blocks);
}

/* Finishes the blocks added so far, and leaves room for more. */
static void settle(coverage *c)
{
    stream *s = c->stream;
    if (s->count > s->settled && needs_depth(s))
        place_planar_depth(s, depth_plane_of(&c->basis));
    if (s->count > s->settled) {
        if (!c->has_attributes)
            set_attributes(&c->attributes, s->pipeline, &c->basis);
        c->has_attributes = true;
        interpolate(s, &c->attributes);
    }
    s->settled = s->count;
    if (s->count >= BLOCK_CAPACITY / 2)
        drain(s);
}

INLINE void begin_coverage(coverage *c, stream *s)
{
    if (s->count > s->settled)
        drain(s);
    c->stream = s;
    c->has_attributes = false;
    c->attributes.ramps = NULL;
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
