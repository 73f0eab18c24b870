#include "analyzer/render/quad.h"

/* A corner's number has a bit for the right side and a bit for the bottom. */
enum { RIGHT = 1, BOTTOM = 2, OPPOSITE = RIGHT | BOTTOM, CORNERS = 4, MOST_VERTICES = 6 };

#define FOG_TOLERANCE (0.5F / 255)
#define W_TOLERANCE 0x1p-10F

/* False unless every vertex is a corner of one upright rectangle. */
static bool number_corners(staged_vertex *const *v, int count, int number[MOST_VERTICES])
{
    const screen_vertex *first = &v[0]->screen;
    if (v[1]->screen.x != first->x && v[1]->screen.y != first->y)
        return false;
    render_box box = {first->x, first->y, first->x, first->y};
    for (int i = 1; i < count; i++) {
        const screen_vertex *p = &v[i]->screen;
        box = (render_box){least(box.left, p->x), least(box.top, p->y), greatest(box.right, p->x),
                           greatest(box.bottom, p->y)};
    }
    for (int i = 0; i < count; i++) {
        const screen_vertex *p = &v[i]->screen;
        if (v[i]->flags || (p->x != box.left && p->x != box.right) ||
            (p->y != box.top && p->y != box.bottom))
            return false;
        number[i] = (p->x == box.right ? RIGHT : 0) | (p->y == box.bottom ? BOTTOM : 0);
    }
    return true;
}

static bool covers_rectangle(ge_primitive topology, const int n[MOST_VERTICES])
{
    if (topology == GE_TRIANGLES)
        return n[0] == 0 && n[1] == RIGHT && n[2] == OPPOSITE && n[3] == 0 && n[4] == OPPOSITE &&
               n[5] == BOTTOM;
    int across = topology == GE_TRIANGLE_FAN ? 2 : 3;
    return (1 << n[0] | 1 << n[1] | 1 << n[2] | 1 << n[3]) == (1 << CORNERS) - 1 &&
           (n[0] ^ n[across]) == OPPOSITE;
}

static bool is_alike(const transformer *t, const screen_vertex *a, const screen_vertex *b)
{
    return a->color == b->color && a->specular == b->specular &&
           (a->depth == b->depth || !t->depth_used) && fabsf(a->fog - b->fog) <= FOG_TOLERANCE &&
           (!t->switches.textured || (a->q == b->q && fabsf(a->w - b->w) <= W_TOLERANCE));
}

bool quad_is_sprite(const transformer *t, ge_primitive topology, staged_vertex *const *v,
                    staged_vertex *corners[2])
{
    int count = topology == GE_TRIANGLES ? MOST_VERTICES : CORNERS;
    int number[MOST_VERTICES];
    if (!number_corners(v, count, number) || !covers_rectangle(topology, number))
        return false;
    staged_vertex *at[CORNERS] = {v[0], v[0], v[0], v[0]};
    for (int i = 0; i < count; i++) {
        if (!is_alike(t, &v[0]->screen, transform_dressed(t, v[i])))
            return false;
        at[number[i]] = v[i];
    }
    corners[0] = at[0];
    corners[1] = at[OPPOSITE];
    if (!t->switches.textured)
        return true;
    for (int i = 0; i < count; i++) {
        if (v[i]->screen.s != corners[(number[i] & RIGHT) != 0]->screen.s ||
            v[i]->screen.t != corners[(number[i] & BOTTOM) != 0]->screen.t)
            return false;
    }
    return topology == GE_TRIANGLE_STRIP || (corners[0]->screen.s < corners[1]->screen.s &&
                                             corners[0]->screen.t < corners[1]->screen.t);
}

static int32_t paired_end(int32_t first, int32_t end, int32_t edge)
{
    return end + (edge == pixel_center(end) && (end - first) % 2 == 1);
}

render_box quad_emulator_box(render_box box, render_box scissor, const screen_vertex *a,
                             const screen_vertex *b)
{
    box.right = paired_end(greatest(box.left, scissor.left), box.right, greatest(a->x, b->x));
    box.bottom = paired_end(greatest(box.top, scissor.top), box.bottom, greatest(a->y, b->y));
    return box;
}

static bool is_one_to_one(int32_t from, int32_t to, float start, float end, float size)
{
    return (from | to) % SUBPIXELS == 0 && size <= GE_TEXTURE_MAX_SIDE && start >= 0 && end >= 0 &&
           start <= size && end <= size && (int32_t)(fabsf(end - start) * SUBPIXELS) == to - from;
}

static void snap(float *start, float *end, int32_t subpixels)
{
    float pixels = copysignf((float)subpixels / SUBPIXELS, *end - *start);
    *start = (float)(int32_t)*start;
    *end = *start + pixels;
}

bool quad_snap_texels(const transformer *t, staged_vertex *const v[2], staged_vertex snapped[2])
{
    const screen_vertex *a = &v[0]->screen;
    const screen_vertex *b = &v[1]->screen;
    if (!t->switches.through || !t->switches.textured || t->mipmapped ||
        !is_one_to_one(a->x, b->x, a->s, b->s, t->texture_size[0]) ||
        !is_one_to_one(a->y, b->y, a->t, b->t, t->texture_size[1]))
        return false;
    snapped[0] = *v[0];
    snapped[1] = *v[1];
    snap(&snapped[0].screen.s, &snapped[1].screen.s, b->x - a->x);
    snap(&snapped[0].screen.t, &snapped[1].screen.t, b->y - a->y);
    return true;
}
