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
    if (render_box_holds(box, x, y))
        cover(c, x & -BLOCK_WIDTH, y & -BLOCK_HEIGHT,
              (LANE_X == x % BLOCK_WIDTH) & (LANE_Y == y % BLOCK_HEIGHT));
}

/* A coordinate, in subpixels, that is start + i * rise / run at step i. */
typedef struct {
    double start, rise, run;
} line_course;

typedef struct {
    int32_t first, end;
} step_range;

INLINE int32_t pixel_at_step(line_course course, int32_t i)
{
    return (int32_t)rounded_down(course.start + i * course.rise / course.run) >> SUBPIXEL_BITS;
}

/* Leaves out steps that are surely outside the pixels from `low` up to `high`. */
static step_range steps_within(step_range steps, line_course course, int32_t low, int32_t high)
{
    if (course.rise == 0)
        return steps;
    double a = (low * SUBPIXELS - course.start) * course.run / course.rise;
    double b = (high * SUBPIXELS - course.start) * course.run / course.rise;
    double first = (a < b ? a : b) - 1;
    double end = (a < b ? b : a) + 2;
    if (first >= steps.end || end <= steps.first)
        return (step_range){0, 0};
    return (step_range){first > steps.first ? (int32_t)first : steps.first,
                        end < steps.end ? (int32_t)end : steps.end};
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
    const line_course x = {v[0].x - (v[0].x > v[1].x), v[1].x - v[0].x, steps};
    const line_course y = {v[0].y - (v[0].y > v[1].y), v[1].y - v[0].y, steps};
    step_range range = steps_within((step_range){0, steps}, x, box.left, box.right);
    range = steps_within(range, y, box.top, box.bottom);
    for (int32_t i = range.first; i < range.end; i++) {
        int32_t column = pixel_at_step(x, i);
        int32_t row = pixel_at_step(y, i);
        int32_t start = pixel_center((steep ? row : column) - direction * i);
        if (start != *anchor_along) {
            settle(c);
            c->has_attributes = false;
            *anchor_along = start;
        }
        cover_pixel(c, box, column, row);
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
    /* Here a step is a subpixel from the first vertex. */
    const line_course course = {from.across, to.across - from.across, length};
    if (!steep) {
        step_range range = {pixel_center(first) - from.along, pixel_center(end) - from.along};
        range = steps_within(range, course, box.top, box.bottom);
        first = greatest(first, pixel_from(from.along + range.first));
        end = least(end, pixel_from(from.along + range.end));
    }
    for (int32_t along = first; along < end; along++) {
        int32_t across = pixel_at_step(course, pixel_center(along) - from.along);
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
