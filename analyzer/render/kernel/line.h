/*
 * Lines. A line draws one pixel for each step along its longer axis: the pixels whose inscribed
 * diamond it leaves. So a strip draws no pixel twice, and a line does not draw the one it ends in.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_LINE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_LINE_H

#include <stdlib.h>

#include "analyzer/render/kernel/cover.h"

/* A position along a line's longer axis and across it. */
typedef struct {
    int32_t along, across;
} line_point;

/* The first pixel that a line would leave if it started from a point. */
INLINE int32_t next_exit(line_point point, bool forward)
{
    int32_t along = (point.along & (SUBPIXELS - 1)) - PIXEL_CENTER;
    int32_t across = (point.across & (SUBPIXELS - 1)) - PIXEL_CENTER;
    int32_t pixel = point.along >> SUBPIXEL_BITS;
    if (abs(along) + abs(across) < PIXEL_CENTER)
        return pixel;
    return forward ? pixel + (along > 0) : pixel - (along < 0);
}

INLINE void cover_pixel(coverage *c, render_box box, int32_t x, int32_t y)
{
    if (x >= box.left && x < box.right && y >= box.top && y < box.bottom)
        cover(c, x & -BLOCK_WIDTH, y & -BLOCK_HEIGHT,
              (LANE_X == x % BLOCK_WIDTH) & (LANE_Y == y % BLOCK_HEIGHT));
}

/* The emulator's way: as many even steps from the first vertex as the line has whole pixels. They
 * are a little longer than a pixel, so the planes start anew where one is skipped. */
static void cover_in_steps(coverage *c, render_box box, const screen_vertex v[2], bool steep)
{
    const int32_t length = steep ? v[1].y - v[0].y : v[1].x - v[0].x;
    const int32_t steps = abs(length) / SUBPIXELS;
    const int32_t direction = length > 0 ? 1 : -1;
    screen_vertex anchor = v[0];
    int32_t *anchor_along = steep ? &anchor.y : &anchor.x;
    c->basis.vertex[0] = &anchor;
    c->basis.area = direction * steps * SUBPIXELS;
    double x = v[0].x - (v[0].x > v[1].x);
    double y = v[0].y - (v[0].y > v[1].y);
    for (int32_t i = 0; i < steps; i++) {
        int32_t column = (int32_t)rounded_down(x) >> SUBPIXEL_BITS;
        int32_t row = (int32_t)rounded_down(y) >> SUBPIXEL_BITS;
        int32_t start = pixel_center((steep ? row : column) - direction * i);
        if (start != *anchor_along) {
            settle(c);
            c->has_attributes = false;
            *anchor_along = start;
        }
        cover_pixel(c, box, column, row);
        x += (double)(v[1].x - v[0].x) / steps;
        y += (double)(v[1].y - v[0].y) / steps;
    }
    settle(c);
    c->basis.vertex[0] = v;
}

static void cover_diamonds(coverage *c, render_box box, const screen_vertex v[2], bool steep)
{
    const line_point from = steep ? (line_point){v[0].y, v[0].x} : (line_point){v[0].x, v[0].y};
    const line_point to = steep ? (line_point){v[1].y, v[1].x} : (line_point){v[1].x, v[1].y};
    const bool forward = to.along > from.along;
    const double length = to.along - from.along;
    /* The planes start from the upper or the left end, whichever way the line runs. */
    c->basis.area = fabs(length);
    c->basis.vertex[0] = &v[!forward];
    c->basis.vertex[1] = c->basis.vertex[2] = &v[forward];
    int32_t first = forward ? next_exit(from, true) : next_exit(to, false) + 1;
    int32_t end = forward ? next_exit(to, true) : next_exit(from, false) + 1;
    first = greatest(first, steep ? box.top : box.left);
    end = least(end, steep ? box.bottom : box.right);
    for (int32_t along = first; along < end; along++) {
        double rise = (double)(pixel_center(along) - from.along) * (to.across - from.across);
        int32_t across = (int32_t)rounded_down(from.across + rise / length) >> SUBPIXEL_BITS;
        cover_pixel(c, box, steep ? across : along, steep ? along : across);
    }
    settle(c);
}

static void draw_line(stream *s, const primitive *prim, render_box box)
{
    const screen_vertex *v = prim->vertex;
    const bool steep = abs(v[1].y - v[0].y) > abs(v[1].x - v[0].x);
    coverage c;
    begin_coverage(&c, s);
    c.basis = (basis){{&v[0], &v[1], &v[1]}, {!steep, 0}, {steep, 0}, 1};
    if (s->pipeline->psp_rounding)
        cover_diamonds(&c, box, v, steep);
    else
        cover_in_steps(&c, box, v, steep);
}

#endif
