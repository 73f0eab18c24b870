/* Sprites and points. All but the texture coordinates comes from a sprite's second vertex. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_SPRITE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_SPRITE_H

#include "analyzer/render/kernel/triangle.h"

static void cover_box(coverage *c, render_box box)
{
    for (int32_t y = box.top & -BLOCK_HEIGHT; y < box.bottom; y += BLOCK_HEIGHT) {
        vint rows = lanes_between(y + LANE_Y, box.top, box.bottom);
        for (int32_t x = box.left & -BLOCK_WIDTH; x < box.right; x += BLOCK_WIDTH)
            cover(c, x, y, rows & lanes_between(x + LANE_X, box.left, box.right));
    }
    settle(c);
}

/* Whether every pixel just gets one colour and one depth, as in a clear. */
INLINE bool is_fill(const stream *s)
{
    const pipeline *p = s->pipeline;
    return !s->stats && !p->textured && !p->fogged && !p->specular && !p->stenciled &&
           !p->dithered && p->alpha_test.pass == PASS_ALWAYS && p->color_test.pass == PASS_ALWAYS &&
           p->depth_test == PASS_ALWAYS && pipeline_copies(p) && p->min_depth == 0 &&
           p->max_depth == DEPTH_MAX;
}

INLINE void fill_block(const canvas *buffer, bool wide, int32_t x, int32_t y, vword value,
                       vint mask)
{
    block_rows rows = rows_at(buffer, x, y);
    if (wide)
        store_block32(rows.row, choose(mask, value, load_block32(rows.row)));
    else
        store_block16(rows.row, choose(mask, value, load_block16(rows.row)));
}

/* Whole vectors along a row, where the row does not wrap. Returns the column after them. */
INLINE int32_t fill_row(const canvas *buffer, int32_t x, int32_t y, int32_t right, vword pattern,
                        vint writable)
{
    uint8_t *at = rows_at(buffer, x, y).row[0];
    int32_t step = (int32_t)sizeof pattern >> buffer->place.shift;
    for (; x + step <= right; x += step, at += sizeof pattern) {
        vword_in_array *pixels = (vword_in_array *)(void *)at;
        *pixels = choose(writable, pattern, *pixels);
    }
    return x;
}

INLINE void fill_buffer(canvas buffer, bool wide, render_box box, vword value, vint writable)
{
    const surface *place = &buffer.place;
    bool in_rows = box.left % BLOCK_WIDTH == 0 && place->start +
                                                          (uint32_t)box.bottom * place->pitch +
                                                          ((uint32_t)box.right << place->shift) <=
                                                      GE_VRAM_SIZE;
    int32_t left = box.left & -BLOCK_WIDTH;
    for (int32_t y = box.top; in_rows && y < box.bottom; y++)
        left = fill_row(&buffer, box.left, y, box.right, wide ? value : (vword)both(value),
                        wide ? writable : (vint)both((vword)writable & UINT16_MAX));
    for (int32_t y = box.top & -BLOCK_HEIGHT; y < box.bottom; y += BLOCK_HEIGHT) {
        vint rows = writable & lanes_between(y + LANE_Y, box.top, box.bottom);
        for (int32_t x = left; x < box.right; x += BLOCK_WIDTH)
            fill_block(&buffer, wide, x, y, value,
                       rows & lanes_between(x + LANE_X, box.left, box.right));
    }
}

static void fill(const pipeline *p, render_box box, const screen_vertex *v)
{
    vword color = narrow(words(v->color), p->format);
    vint writable = (vint)narrow(words(~p->keep), p->format);
    if (p->depth_write)
        fill_buffer((canvas){p->vram, p->depth}, false, box, (vword)ints(v->depth), ints(-1));
    if (p->format == GE_FORMAT_8888 && writable[0])
        fill_buffer((canvas){p->vram, p->color}, true, box, color, writable);
    else if (writable[0])
        fill_buffer((canvas){p->vram, p->color}, false, box, color, writable);
}

/* One end of a sprite along an axis. */
typedef struct {
    int32_t place;
    float coordinate;
} ramp_end;

/* Fills ramp[first] up to ramp[end], and the rest of their blocks. A coordinate that should fall
 * exactly on a step of the filter lands on either side, so the order of these sums shows. */
static void fill_ramp(float *ramp, ramp_end a, ramp_end b, int32_t first, int32_t end)
{
    ramp_end low = a.place < b.place ? a : b;
    ramp_end high = a.place < b.place ? b : a;
    float two_pixels =
        2 * (high.coordinate - low.coordinate) / ((float)(high.place - low.place) / SUBPIXELS);
    float value =
        low.coordinate + two_pixels / (2 * SUBPIXELS) * (float)(pixel_center(first) - low.place);
    int32_t i = first & -BLOCK_WIDTH;
    for (; i < first; i++)
        ramp[i] = value;
    for (; i < end || i % BLOCK_WIDTH != 0; i++) {
        bool second = (i - first) % 2;
        ramp[i] = second ? value + two_pixels / 2 : value;
        value = second ? value + two_pixels : value;
    }
}

static void draw_sprite(stream *s, const primitive *prim, render_box box)
{
    const screen_vertex *from = &prim->vertex[0];
    const screen_vertex *to = &prim->vertex[1];
    if (is_fill(s)) {
        drain(s);
        fill(s->pipeline, box, to);
        return;
    }
    /* A sprite that runs up and right, or down and left, has its texture turned a quarter. */
    bool turned = (from->x < to->x) != (from->y < to->y);
    screen_vertex s_start = *to;
    screen_vertex t_start = *to;
    s_start.s = from->s;
    s_start.q = from->q;
    t_start.t = from->t;
    (turned ? &t_start : &s_start)->x = from->x;
    (turned ? &s_start : &t_start)->y = from->y;

    coverage c;
    begin_coverage(&c, s);
    set_triangle_basis(&c.basis, to, &s_start, &t_start);
    texture_ramps ramps;
    if (s->pipeline->textured && from->q == 1 && to->q == 1) {
        ramps.turned = turned;
        fill_ramp(ramps.across, (ramp_end){from->x, turned ? from->t : from->s},
                  (ramp_end){to->x, turned ? to->t : to->s}, prim->left, box.right);
        fill_ramp(ramps.down, (ramp_end){from->y, turned ? from->s : from->t},
                  (ramp_end){to->y, turned ? to->s : to->t}, prim->top, box.bottom);
        c.attributes.ramps = &ramps;
    }
    cover_box(&c, box);
}

static void draw_point(stream *s, const primitive *prim, render_box box)
{
    coverage c;
    begin_coverage(&c, s);
    c.basis = (basis){.vertex = {prim->vertex, prim->vertex, prim->vertex}, .area = 1};
    cover_box(&c, box);
}

#endif
