/* Where fragments meet the buffers: the stencil and depth tests, and the write. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_MERGE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_MERGE_H

#include "analyzer/render/kernel/blend.h"
#include "analyzer/render/kernel/depth.h"

/* Stencil values have been widened to 8 bits, so one step is more than 1 in a narrow format. */
INLINE vword operate(const pipeline *p, stencil_operation operation, vword stencil)
{
    int32_t step = p->format == GE_FORMAT_8888 ? 1 : p->format == GE_FORMAT_4444 ? 0x11 : 0xff;
    switch (operation) {
    case STENCIL_ZERO:
        return words(0);
    case STENCIL_REPLACE:
        return words(p->stencil_value);
    case STENCIL_INVERT:
        return stencil ^ 0xff;
    case STENCIL_INCREMENT:
        return (vword)min_ints((vint)stencil + step, ints(0xff));
    case STENCIL_DECREMENT:
        return (vword)max_ints((vint)stencil - step, ints(0));
    default:
        return stencil;
    }
}

/* The lanes of a block that reached each point, with the buffers as they were. */
typedef struct {
    vint arrived, stencil_passed, passed;
    vword before[2];
} merge_record;

static void record_merge(const stream *s, const block *b, const merge_record *r, vint changed)
{
    const struct {
        vint lanes;
        render_fragment_fate fate;
    } groups[] = {
        {r->arrived & ~r->stencil_passed, RENDER_FRAGMENT_STENCIL_TEST},
        {r->stencil_passed & ~r->passed, RENDER_FRAGMENT_DEPTH_TEST},
        {r->passed, RENDER_FRAGMENT_WRITTEN},
    };
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        s->stats->fragments[groups[i].fate] += count_lanes(groups[i].lanes);
        if (s->probe && s->probe->fragment)
            report(s, b, groups[i].lanes, groups[i].fate, r->before);
    }
    s->stats->color_changed += count_lanes(changed);

    unsigned lanes = lane_bits(r->passed);
    uint16_t *overdraw = s->pipeline->overdraw;
    for (int lane = 0; overdraw && lane < LANES; lane++) {
        uint16_t *count =
            &overdraw[(b->y + LANE_Y[lane]) * RENDER_TARGET_SIDE + b->x + LANE_X[lane]];
        if (r->passed[lane] && *count < UINT16_MAX)
            ++*count;
    }
    if (lanes) {
        unsigned columns = (lanes | lanes >> BLOCK_WIDTH) & ((1U << BLOCK_WIDTH) - 1);
        int32_t last_lane = 31 - __builtin_clz(lanes);
        render_box box = {b->x + __builtin_ctz(columns), b->y + __builtin_ctz(lanes) / BLOCK_WIDTH,
                          b->x + 32 - __builtin_clz(columns), b->y + last_lane / BLOCK_WIDTH + 1};
        render_box_add(&s->stats->written, box);
    }
}

typedef enum { MERGE_COPY, MERGE_OVER, MERGE_ANY } merge_kind;

INLINE vword new_color(const pipeline *p, merge_kind kind, const block *b, vword target)
{
    if (kind == MERGE_COPY && !p->dithered)
        return join(b->color);
    vcolor color = b->color;
    if (kind == MERGE_OVER)
        color = blend_over(color, split(target));
    else if (kind == MERGE_ANY && p->blend != BLEND_OFF)
        color = blend(p, color, split(target));
    if (p->dithered)
        color = dither(p, color, b);
    vword rgb = join((vcolor){saturate(color.rb), saturate(color.ga)});
    if (kind == MERGE_ANY && p->logic != LOGIC_COPY)
        rgb = apply_logic(p->logic, rgb, target);
    /* Only a clear stores the fragment's alpha; otherwise these bits are masked or replaced. */
    return (rgb & RGB_BITS) | alpha_of(b->color) << 24;
}

INLINE void merge_as(stream *s, ge_format format, merge_kind kind)
{
    const pipeline *p = s->pipeline;
    const outcomes depth_pass = outcomes_of(p->depth_test);
    const outcomes stencil_pass = outcomes_of(p->stencil_test.pass);
    const canvas colors = {p->vram, p->color};
    const canvas depths = {p->vram, p->depth};
    const bool late = s->depth_timing >= DEPTH_EARLY_AND_LATE;
    const vint writable = (vint)~narrow(words(p->keep), format);
    EACH_BLOCK(b, s)
    {
        vint only_dithered = {0};
        if (kind == MERGE_OVER && p->shortcuts.clear_dither == CLEAR_DITHER_ALWAYS)
            only_dithered = meet_depth(s, &depths, b, depth_pass, b->clear, false);
        if (!any(b->live | only_dithered))
            continue;
        block_rows rows = rows_at(&colors, b->x, b->y);
        vword old = load_pixels(&rows, format);
        vword target = widen(old, format);
        merge_record r = {b->live, b->live, b->live, {target, words(0)}};
        if (s->probe)
            r.before[1] = load_block16(rows_at(&depths, b->x, b->y).row);

        vword stencil = target >> 24;
        if (p->stenciled)
            r.stencil_passed &= passes(stencil_pass, (vint)words(p->stencil_test.reference),
                                       (vint)(stencil & p->stencil_test.mask));
        r.passed = late ? meet_depth(s, &depths, b, depth_pass, r.stencil_passed, p->depth_write)
                        : r.stencil_passed;

        vint colored = r.passed | only_dithered;
        if (kind == MERGE_OVER && p->shortcuts.clear_dither == CLEAR_DITHER_NEVER)
            colored &= alpha_of(b->color) != 0;
        vword pixel = choose(colored, new_color(p, kind, b, target), target);
        if (p->stenciled) {
            vword failed = choose(r.stencil_passed, operate(p, p->depth_fail, stencil),
                                  operate(p, p->stencil_fail, stencil));
            stencil = choose(r.passed, operate(p, p->depth_pass, stencil), failed);
            pixel = (pixel & RGB_BITS) | stencil << 24;
        }
        pixel = choose((r.arrived | only_dithered) & writable, narrow(pixel, format), old);
        if (format == GE_FORMAT_8888)
            store_block32(rows.row, pixel);
        else
            store_block16(rows.row, pixel);
        if (s->stats)
            record_merge(s, b, &r, pixel != old);
    }
}

INLINE void merge_into(stream *s, ge_format format)
{
    const pipeline *p = s->pipeline;
    bool over = pipeline_blends_over(p);
    if ((p->logic == LOGIC_COPY && p->blend == BLEND_OFF) || (over && p->shortcuts.opaque))
        merge_as(s, format, MERGE_COPY);
    else if (over)
        merge_as(s, format, MERGE_OVER);
    else
        merge_as(s, format, MERGE_ANY);
}

static void merge(stream *s)
{
    switch (s->pipeline->format) {
    case GE_FORMAT_5650:
        merge_into(s, GE_FORMAT_5650);
        break;
    case GE_FORMAT_5551:
        merge_into(s, GE_FORMAT_5551);
        break;
    case GE_FORMAT_4444:
        merge_into(s, GE_FORMAT_4444);
        break;
    default:
        merge_into(s, GE_FORMAT_8888);
    }
}

#endif
