/* Triangles. A pixel belongs to one if its sample is inside, or on a left or top edge. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_TRIANGLE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_TRIANGLE_H

#include "analyzer/render/kernel/cover.h"

/* Pixel (x, y) from the corner is inside the edge if at + x * dx + y * dy is not negative. Sixteen
 * times that, plus `rest`, is twice the area between the pixel and the edge, in subpixels. */
typedef struct {
    int32_t at, dx, dy, rest;
} edge;

INLINE edge edge_of(const screen_vertex *from, const screen_vertex *to, int32_t x, int32_t y)
{
    int32_t dx = from->y - to->y;
    int32_t dy = to->x - from->x;
    bool excluded = (dx < 0) | ((dx == 0) & (dy < 0));
    int64_t at = (int64_t)dx * (x - from->x) + (int64_t)dy * (y - from->y) - excluded;
    return (edge){(int32_t)(at >> SUBPIXEL_BITS), dx, dy,
                  (int32_t)(at & (SUBPIXELS - 1)) + excluded};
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

/* A walk over the blocks that a triangle may cover, row by row. */
typedef struct {
    edge edges[3]; /* each is opposite the vertex of its number */
    render_box box;
    int32_t left;     /* of the box's first block, where the edges have their corner */
    int32_t y;        /* of the current row */
    int32_t from, to; /* the part of it that is walked, counted from `left` */
    bool wide;        /* finding each row's ends is worth its cost */
    vec4 crossing, crossing_step;
    vint row[3]; /* the edges at the row's start */
} triangle_walk;

/* Narrows a row to the columns that can be inside every edge. */
INLINE void find_row_ends(triangle_walk *w)
{
    const ivec4 dx = {w->edges[0].dx, w->edges[1].dx, w->edges[2].dx, 0};
    ivec4 at = vec4_to_ints(vec4_clamp(w->crossing, vec4_all(0), vec4_all(RENDER_TARGET_SIDE)));
    ivec4 from = at & (dx > 0);
    ivec4 to = (at + 2) | ((dx >= 0) & RENDER_TARGET_SIDE);
    w->from = greatest(from[0], greatest(from[1], from[2])) & -BLOCK_WIDTH;
    w->to = least(least(to[0], w->box.right - w->left), least(to[1], to[2]));
    w->crossing += w->crossing_step;
}

INLINE void begin_walk(triangle_walk *w, const primitive *prim, render_box box, int32_t sample)
{
    enum { NARROW = 4 * BLOCK_WIDTH };
    const screen_vertex *v = prim->vertex;
    w->box = box;
    w->left = box.left & -BLOCK_WIDTH;
    w->y = box.top & -BLOCK_HEIGHT;
    int32_t x = w->left * SUBPIXELS + sample;
    int32_t y = w->y * SUBPIXELS + sample;
    w->edges[0] = edge_of(&v[1], &v[2], x, y);
    w->edges[1] = edge_of(&v[2], &v[0], x, y);
    w->edges[2] = edge_of(&v[0], &v[1], x, y);
    const edge *e = w->edges;
    w->row[0] = e[0].at + LANE_X * e[0].dx + LANE_Y * e[0].dy;
    w->row[1] = e[1].at + LANE_X * e[1].dx + LANE_Y * e[1].dy;
    w->row[2] = e[2].at + LANE_X * e[2].dx + LANE_Y * e[2].dy;
    w->from = 0;
    w->to = box.right - w->left;
    w->wide = w->to > NARROW;
    w->crossing = w->crossing_step = vec4_all(0);
    if (w->wide) {
        vec4 per_dx = -1 / (vec4){(float)e[0].dx, (float)e[1].dx, (float)e[2].dx, 1};
        vec4 dy = {(float)e[0].dy, (float)e[1].dy, (float)e[2].dy, 0};
        vec4 best_row = vec4_choose(dy > 0, dy * (float)(BLOCK_HEIGHT - 1), vec4_all(0));
        w->crossing =
            ((vec4){(float)e[0].at, (float)e[1].at, (float)e[2].at, 0} + best_row) * per_dx;
        w->crossing_step = dy * (float)BLOCK_HEIGHT * per_dx;
    }
}

/* One block of a walk: its edge functions, and how far each lane is inside the box's sides. */
typedef struct {
    int32_t x;
    vint inside[3];
    vint after_left, before_right, in_rows;
} walk_step;

INLINE walk_step begin_row(triangle_walk *w)
{
    if (w->wide)
        find_row_ends(w);
    const edge *e = w->edges;
    int32_t x = w->left + w->from;
    vint y = w->y + LANE_Y;
    return (walk_step){
        x,
        {w->row[0] + w->from * e[0].dx, w->row[1] + w->from * e[1].dx,
         w->row[2] + w->from * e[2].dx},
        x - w->box.left + LANE_X,
        w->box.right - 1 - x - LANE_X,
        (y - w->box.top) | (w->box.bottom - 1 - y),
    };
}

INLINE vint covered_lanes(const walk_step *at)
{
    return ~(at->inside[0] | at->inside[1] | at->inside[2] | at->after_left | at->before_right |
             at->in_rows) >>
           31;
}

INLINE void next_block(const triangle_walk *w, walk_step *at)
{
    at->x += BLOCK_WIDTH;
    at->inside[0] += w->edges[0].dx * BLOCK_WIDTH;
    at->inside[1] += w->edges[1].dx * BLOCK_WIDTH;
    at->inside[2] += w->edges[2].dx * BLOCK_WIDTH;
    at->after_left += BLOCK_WIDTH;
    at->before_right -= BLOCK_WIDTH;
}

INLINE void next_row(triangle_walk *w)
{
    w->y += BLOCK_HEIGHT;
    w->row[0] += w->edges[0].dy * BLOCK_HEIGHT;
    w->row[1] += w->edges[1].dy * BLOCK_HEIGHT;
    w->row[2] += w->edges[2].dy * BLOCK_HEIGHT;
}

static void draw_planar_triangle(stream *s, const primitive *prim, render_box box)
{
    const screen_vertex *v = prim->vertex;
    coverage c;
    begin_coverage(&c, s);
    int anchor = anchor_of(v);
    set_triangle_basis(&c.basis, &v[anchor], &v[(anchor + 1) % 3], &v[(anchor + 2) % 3]);
    triangle_walk w;
    begin_walk(&w, prim, box, PIXEL_CENTER);
    for (; w.y < box.bottom; next_row(&w)) {
        for (walk_step at = begin_row(&w); at.x < w.left + w.to; next_block(&w, &at))
            cover(&c, at.x, w.y, covered_lanes(&at));
    }
    settle(&c);
}

/* `t` must last until the stream is drained. */
INLINE void draw_weighted_triangle(stream *s, const primitive *prim, render_box box,
                                   weighted_triangle *t)
{
    const screen_vertex *v = prim->vertex;
    t->vertex = v;
    t->per_area = SUBPIXELS / (float)doubled_area(&v[0], &v[1], &v[2]);
    if (s->pipeline->textured)
        set_weighted_texture(t, s->pipeline);
    triangle_walk w;
    begin_walk(&w, prim, box, EMULATOR_SAMPLE);
    int count = s->count;
    for (; w.y < box.bottom; next_row(&w)) {
        for (walk_step at = begin_row(&w); at.x < w.left + w.to; next_block(&w, &at)) {
            block *b = &s->blocks[count];
            b->live = covered_lanes(&at);
            count += any(b->live);
            b->x = at.x;
            b->y = w.y;
            b->triangle = t;
            b->weight[0] = to_floats(at.inside[0]) + (float)w.edges[0].rest / SUBPIXELS;
            b->weight[1] = to_floats(at.inside[1]) + (float)w.edges[1].rest / SUBPIXELS;
            b->weight[2] = to_floats(at.inside[2]) + (float)w.edges[2].rest / SUBPIXELS;
            if (__builtin_expect(count == BLOCK_CAPACITY, 0)) {
                s->count = count;
                drain(s);
                count = 0;
            }
        }
    }
    s->count = count;
}

#endif
