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

__attribute__((cold)) static void report_merge(const stream *s, const block *b, merge_record r)
{
    report(s, b, r.arrived & ~r.stencil_passed, RENDER_FRAGMENT_STENCIL_TEST, r.before);
    report(s, b, r.stencil_passed & ~r.passed, RENDER_FRAGMENT_DEPTH_TEST, r.before);
    report(s, b, r.passed, RENDER_FRAGMENT_WRITTEN, r.before);
}

static void count_overdraw(uint16_t *counts, const block *b, unsigned lanes)
{
    for (int lane = 0; lane < LANES; lane++) {
        uint16_t *count = &counts[(b->y + LANE_Y[lane]) * RENDER_TARGET_SIDE + b->x + LANE_X[lane]];
        if (lanes >> lane & 1 && *count < UINT16_MAX)
            ++*count;
    }
}

/* Statistics so far, lane by lane. Subtracting a mask counts its lanes. */
typedef struct {
    vint arrived, stencil_passed, passed, changed;
    vint left, top, right, bottom; /* around the written fragments */
} lane_tally;

INLINE void tally_block(lane_tally *t, const block *b, const merge_record *r, vint changed)
{
    vint x = b->x + LANE_X;
    vint y = b->y + LANE_Y;
    vint elsewhere = ~r->passed & RENDER_TARGET_SIDE;
    t->arrived -= r->arrived;
    t->stencil_passed -= r->stencil_passed;
    t->passed -= r->passed;
    t->changed -= changed;
    t->left = min_ints(t->left, x | elsewhere);
    t->top = min_ints(t->top, y | elsewhere);
    t->right = max_ints(t->right, (x + 1) & r->passed);
    t->bottom = max_ints(t->bottom, (y + 1) & r->passed);
}

static void add_tally(render_stats *stats, const lane_tally *t)
{
    render_box box = {RENDER_TARGET_SIDE, RENDER_TARGET_SIDE, 0, 0};
    int32_t arrived = 0;
    int32_t stencil_passed = 0;
    int32_t passed = 0;
    int32_t changed = 0;
    for (int lane = 0; lane < LANES; lane++) {
        arrived += t->arrived[lane];
        stencil_passed += t->stencil_passed[lane];
        passed += t->passed[lane];
        changed += t->changed[lane];
        box = (render_box){least(box.left, t->left[lane]), least(box.top, t->top[lane]),
                           greatest(box.right, t->right[lane]),
                           greatest(box.bottom, t->bottom[lane])};
    }
    stats->fragments[RENDER_FRAGMENT_STENCIL_TEST] += (uint64_t)(arrived - stencil_passed);
    stats->fragments[RENDER_FRAGMENT_DEPTH_TEST] += (uint64_t)(stencil_passed - passed);
    stats->fragments[RENDER_FRAGMENT_WRITTEN] += (uint64_t)passed;
    stats->color_changed += (uint64_t)changed;
    if (passed > 0)
        render_box_add(&stats->written, box);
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

INLINE void store_pixels(const block_rows *rows, ge_format format, vword pixels)
{
    if (format == GE_FORMAT_8888)
        store_block32(rows->row, pixels);
    else
        store_block16(rows->row, pixels);
}

/* For draws with no stencil test, whose fragments nobody is counting. */
INLINE void merge_plainly(stream *s, ge_format format, merge_kind kind)
{
    const pipeline *p = s->pipeline;
    const outcomes depth_pass = outcomes_of(p->depth_test);
    const canvas colors = {p->vram, p->color};
    const canvas depths = {p->vram, p->depth};
    const bool late = s->depth_timing >= DEPTH_EARLY_AND_LATE;
    const bool skip_clear = p->shortcuts.clear_dither == CLEAR_DITHER_NEVER;
    const vint writable = (vint)~narrow(words(p->keep), format);
    for (EACH_BLOCK(b, s)) {
        vint passed = b->live;
        if (late)
            passed = meet_depth(NULL, &depths, b, depth_pass, passed, p->depth_write);
        if (kind == MERGE_OVER && skip_clear)
            passed &= alpha_of(b->color) != 0;
        block_rows rows = rows_at(&colors, b->x, b->y);
        vword old = load_pixels(&rows, format);
        vword pixel = narrow(new_color(p, kind, b, widen(old, format)), format);
        store_pixels(&rows, format, choose(passed & writable, pixel, old));
    }
}

INLINE vword new_stencil(const pipeline *p, const merge_record *r, vword stencil)
{
    vword failed = choose(r->stencil_passed, operate(p, p->depth_fail, stencil),
                          operate(p, p->stencil_fail, stencil));
    return choose(r->passed, operate(p, p->depth_pass, stencil), failed);
}

INLINE void merge_fully(stream *s, ge_format format)
{
    const pipeline *p = s->pipeline;
    const outcomes depth_pass = outcomes_of(p->depth_test);
    const outcomes stencil_pass = outcomes_of(p->stencil_test.pass);
    const canvas colors = {p->vram, p->color};
    const canvas depths = {p->vram, p->depth};
    const vint writable = (vint)~narrow(words(p->keep), format);
    lane_tally tally = {.left = ints(RENDER_TARGET_SIDE), .top = ints(RENDER_TARGET_SIDE)};
    const bool copies = pipeline_copies(p);
    const bool over = pipeline_blends_over(p);
    for (EACH_BLOCK(b, s)) {
        block_rows rows = rows_at(&colors, b->x, b->y);
        vword old = load_pixels(&rows, format);
        vword target = widen(old, format);
        merge_record r = {b->live, b->live, b->live, {target, words(0)}};
        if (s->probe)
            r.before[1] = load_block16(rows_at(&depths, b->x, b->y).row);
        vint colored = {0};
        if (p->shortcuts.clear_dither == CLEAR_DITHER_ALWAYS)
            colored = meet_depth(NULL, &depths, b, depth_pass, b->clear, false);

        if (p->stenciled)
            r.stencil_passed &= passes(stencil_pass, (vint)words(p->stencil_test.reference),
                                       (vint)(target >> 24 & p->stencil_test.mask));
        r.passed = r.stencil_passed;
        if (s->depth_timing >= DEPTH_EARLY_AND_LATE)
            r.passed = meet_depth(s->stats, &depths, b, depth_pass, r.passed, p->depth_write);
        colored |= r.passed;
        if (p->shortcuts.clear_dither == CLEAR_DITHER_NEVER)
            colored &= alpha_of(b->color) != 0;

        vword pixel = copies ? new_color(p, MERGE_COPY, b, target)
                      : over ? new_color(p, MERGE_OVER, b, target)
                             : new_color(p, MERGE_ANY, b, target);
        pixel = choose(colored, pixel, target);
        if (p->stenciled)
            pixel = (pixel & RGB_BITS) | new_stencil(p, &r, target >> 24) << 24;
        pixel = choose((r.arrived | colored) & writable, narrow(pixel, format), old);
        store_pixels(&rows, format, pixel);
        if (!s->stats)
            continue;
        tally_block(&tally, b, &r, pixel != old);
        if (s->probe && s->probe->fragment)
            report_merge(s, b, r);
        if (p->overdraw)
            count_overdraw(p->overdraw, b, lane_bits(r.passed));
    }
    if (s->stats)
        add_tally(s->stats, &tally);
}

INLINE void merge_into(stream *s, ge_format format)
{
    const pipeline *p = s->pipeline;
    if (s->stats || p->stenciled || p->shortcuts.clear_dither == CLEAR_DITHER_ALWAYS)
        merge_fully(s, format);
    else if (pipeline_copies(p))
        merge_plainly(s, format, MERGE_COPY);
    else if (pipeline_blends_over(p))
        merge_plainly(s, format, MERGE_OVER);
    else
        merge_plainly(s, format, MERGE_ANY);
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
