/* Triangles. A pixel belongs to one if its centre is inside, or on a left or top edge. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_TRIANGLE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_TRIANGLE_H

#include "analyzer/render/kernel/cover.h"

/* Pixel (x, y) from the corner is inside the edge if at + x * dx + y * dy is not negative. */
typedef struct {
    int32_t at, dx, dy;
} edge;

INLINE edge edge_of(const screen_vertex *from, const screen_vertex *to, int32_t x, int32_t y)
{
    int32_t dx = from->y - to->y;
    int32_t dy = to->x - from->x;
    bool left_or_top = (dx > 0) | ((dx == 0) & (dy > 0));
    int64_t at = (int64_t)dx * (pixel_center(x) - from->x) +
                 (int64_t)dy * (pixel_center(y) - from->y) - !left_or_top;
    return (edge){(int32_t)(at >> SUBPIXEL_BITS), dx, dy};
}

INLINE void set_triangle_basis(basis *base, const screen_vertex *a, const screen_vertex *b,
                               const screen_vertex *c)
{
    *base = (basis){{a, b, c},
                    {c->y - a->y, a->y - b->y},
                    {a->x - c->x, b->x - a->x},
                    (double)doubled_area(a, b, c)};
}

/*
 * The GE's planes start from the vertex farthest out on the side of the edge that spans the
 * triangle's whole height: the rightmost if that edge is on the right, otherwise the leftmost.
 */
INLINE int anchor_of(const screen_vertex v[3])
{
    int top = v[1].y < v[0].y;
    top = v[2].y < v[top].y ? 2 : top;
    const screen_vertex *next = &v[(top + 1) % 3];
    const screen_vertex *previous = &v[(top + 2) % 3];
    int32_t side = next->y > previous->y && previous->y > v[top].y ? -1 : 1;
    int anchor = 0;
    for (int i = 1; i < 3; i++) {
        int32_t outward = (v[i].x - v[anchor].x) * side;
        anchor = (outward < 0) | ((outward == 0) & (v[i].y < v[anchor].y)) ? i : anchor;
    }
    return anchor;
}

/* Narrows [from, to) to the columns where a row of blocks can be inside an edge. */
INLINE void narrow_span(edge e, int32_t at, float per_dx, int32_t *from, int32_t *to)
{
    float crossing = (float)(at + greatest(e.dy * (BLOCK_HEIGHT - 1), 0)) * per_dx;
    crossing = crossing < -1 ? -1 : crossing > RENDER_TARGET_SIDE ? RENDER_TARGET_SIDE : crossing;
    if (e.dx > 0)
        *from = greatest(*from, (int32_t)crossing & -BLOCK_WIDTH);
    else if (e.dx < 0)
        *to = least(*to, (int32_t)crossing + 2);
}

static void draw_triangle(stream *s, const primitive *prim, render_box box)
{
    enum { NARROW = 3 * BLOCK_WIDTH };
    const screen_vertex *v = prim->vertex;
    const int32_t left = box.left & -BLOCK_WIDTH;
    const int32_t top = box.top & -BLOCK_HEIGHT;
    const bool wide = box.right - left > NARROW;
    edge e[3] = {edge_of(&v[0], &v[1], left, top), edge_of(&v[1], &v[2], left, top),
                 edge_of(&v[2], &v[0], left, top)};
    vint row[3];
    float per_dx[3];
    for (int i = 0; i < 3; i++) {
        row[i] = e[i].at + LANE_X * e[i].dx + LANE_Y * e[i].dy;
        per_dx[i] = wide && e[i].dx ? -1 / (float)e[i].dx : 0;
    }

    coverage c;
    begin_coverage(&c, s);
    int anchor = anchor_of(v);
    set_triangle_basis(&c.basis, &v[anchor], &v[(anchor + 1) % 3], &v[(anchor + 2) % 3]);
    for (int32_t y = top; y < box.bottom; y += BLOCK_HEIGHT) {
        int32_t from = 0;
        int32_t to = box.right - left;
        for (int i = 0; wide && i < 3; i++)
            narrow_span(e[i], row[i][0], per_dx[i], &from, &to);
        vint rows = lanes_between(y + LANE_Y, box.top, box.bottom);
        for (int32_t x = from; x < to; x += BLOCK_WIDTH) {
            vint outside = (row[0] + x * e[0].dx) | (row[1] + x * e[1].dx) | (row[2] + x * e[2].dx);
            vint columns = lanes_between(left + x + LANE_X, box.left, box.right);
            cover(&c, left + x, y, (outside >= 0) & rows & columns);
        }
        for (int i = 0; i < 3; i++)
            row[i] += e[i].dy * BLOCK_HEIGHT;
    }
    settle(&c);
}

#endif
