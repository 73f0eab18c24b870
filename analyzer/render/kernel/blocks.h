/*
 * Blocks of fragments in flight. The rasterizer collects a few dozen, from one primitive or many,
 * and each later stage then loops over all of them: the GE's state is looked at once for each loop
 * and not for each pixel, and the processor overlaps the blocks' texture reads.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_BLOCKS_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_BLOCKS_H

#include "analyzer/render/kernel.h"
#include "analyzer/render/kernel/color.h"

enum { BLOCK_CAPACITY = 32 };

typedef struct weighted_triangle weighted_triangle;

typedef struct {
    _Alignas(64) vint live; /* the lanes that are covered and have passed every test so far */
    vint clear;             /* with CLEAR_DITHER_ALWAYS: those that the alpha test ended */
    vint depth;
    vcolor color;
    vword texel;
    vfloat u, v; /* in texels of level 0 */
    vint detail; /* the level of detail, in sixteenths of a level */
    vword specular;
    vword fog;
    vfloat weight[3]; /* for weights.h, as is `triangle` */
    const weighted_triangle *triangle;
    int32_t x, y; /* of lane 0, a multiple of the block's size */
} block;

typedef struct {
    block blocks[BLOCK_CAPACITY];
    int count;
    int settled; /* this many have their depth and attributes */
    const pipeline *pipeline;
    depth_timing depth_timing;
    render_stats *stats;
    const kernel_probe *probe;
    uint32_t primitive; /* whose blocks these are; with a probe, there is only ever one */
} stream;

/* NOLINTBEGIN(bugprone-macro-parentheses): these declare `b`, at the head of a `for` */
#define EACH_BLOCK(b, s) EACH_BLOCK_FROM(b, s, 0)
#define EACH_UNSETTLED_BLOCK(b, s) EACH_BLOCK_FROM(b, s, (s)->settled)
#define EACH_BLOCK_FROM(b, s, first)                                   \
    block *b = (s)->blocks + (first), *end = (s)->blocks + (s)->count; \
    b < end;                                                           \
    b++
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    uint8_t *row[BLOCK_HEIGHT];
} block_rows;

/* A copy of where a buffer is, which the compiler knows that no pixel store can change. */
typedef struct {
    uint8_t *vram;
    surface place;
} canvas;

/* Addresses wrap at the end of VRAM, which alignment keeps from falling inside a block's row. */
INLINE block_rows rows_at(const canvas *buffer, int32_t x, int32_t y)
{
    block_rows rows;
    const surface *place = &buffer->place;
    uint32_t offset = place->start + (uint32_t)y * place->pitch + ((uint32_t)x << place->shift);
    for (uint32_t i = 0; i < BLOCK_HEIGHT; i++)
        rows.row[i] = buffer->vram + ((offset + i * place->pitch) & VRAM_MASK);
    return rows;
}

INLINE vword fog_level(vfloat clearness)
{
    return (vword)clamp_ints(to_ints(clearness * 256), ints(0), ints(255));
}

INLINE vword load_pixels(const block_rows *rows, ge_format format)
{
    return format == GE_FORMAT_8888 ? load_block32(rows->row) : load_block16(rows->row);
}

/* A comparison as the outcomes that pass it, so that testing needs no branch. */
typedef struct {
    vint less, equal, greater;
} outcomes;

INLINE outcomes outcomes_of(comparison pass)
{
    enum {
        LESS = 1 << PASS_ALWAYS | 1 << PASS_NOT_EQUAL | 1 << PASS_LESS | 1 << PASS_LESS_EQUAL,
        EQUAL = 1 << PASS_ALWAYS | 1 << PASS_EQUAL | 1 << PASS_LESS_EQUAL | 1 << PASS_GREATER_EQUAL,
        GREATER =
            1 << PASS_ALWAYS | 1 << PASS_NOT_EQUAL | 1 << PASS_GREATER | 1 << PASS_GREATER_EQUAL,
    };
    return (outcomes){ints(-(LESS >> pass & 1)), ints(-(EQUAL >> pass & 1)),
                      ints(-(GREATER >> pass & 1))};
}

INLINE vint passes(outcomes pass, vint a, vint b)
{
    return ((a < b) & pass.less) | ((a == b) & pass.equal) | ((a > b) & pass.greater);
}

INLINE uint64_t count_lanes(vint mask)
{
    return (uint64_t)__builtin_popcount(lane_bits(mask));
}

/* Tells the probe of some lanes. `before` is NULL if their pixels have not been changed. */
__attribute__((cold)) static void report(const stream *s, const block *b, vint lanes,
                                         render_fragment_fate fate, const vword before[2])
{
    const pipeline *p = s->pipeline;
    block_rows color_rows = rows_at(&(canvas){p->vram, p->color}, b->x, b->y);
    block_rows depth_rows = rows_at(&(canvas){p->vram, p->depth}, b->x, b->y);
    vword color = widen(load_pixels(&color_rows, p->format), p->format);
    vword depth = load_block16(depth_rows.row);
    vword source = join(b->color);
    for (int lane = 0; lane < LANES; lane++) {
        if (!lanes[lane])
            continue;
        render_fragment fragment = {
            .x = b->x + LANE_X[lane],
            .y = b->y + LANE_Y[lane],
            .primitive = s->primitive,
            .fate = fate,
            .color = source[lane],
            .depth = (uint16_t)b->depth[lane],
            .textured = p->textured,
            .texel = p->textured ? b->texel[lane] : 0,
            .u = p->textured ? b->u[lane] : 0,
            .v = p->textured ? b->v[lane] : 0,
            .color_before = before ? before[0][lane] : color[lane],
            .color_after = color[lane],
            .depth_before = (uint16_t)(before ? before[1][lane] : depth[lane]),
            .depth_after = (uint16_t)depth[lane],
        };
        s->probe->fragment(s->probe->context, &fragment);
    }
}

/* Ends the live lanes that did not pass a test. */
INLINE void keep_passed(const stream *s, block *b, vint passed, render_fragment_fate fate)
{
    if (s->stats) {
        s->stats->fragments[fate] += count_lanes(b->live & ~passed);
        if (s->probe && s->probe->fragment)
            report(s, b, b->live & ~passed, fate, NULL);
    }
    b->live &= passed;
}

#endif
