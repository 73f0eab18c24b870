#include "analyzer/render/clip.h"

#include "analyzer/base/alloc.h"

render_primitive_fate clip_judge(const transformer *t, uint32_t any, uint32_t all)
{
    if (any & VERTEX_INVALID)
        return RENDER_PRIMITIVE_INVALID;
    if (all & (VERTEX_BEHIND_EYE | VERTEX_TOO_NEAR | VERTEX_BEHIND_NEAR))
        return RENDER_PRIMITIVE_BEHIND;
    if (all & VERTEX_TOO_FAR)
        return RENDER_PRIMITIVE_BEYOND;
    if (!t->clipping && any & (VERTEX_TOO_NEAR | VERTEX_TOO_FAR | VERTEX_OFF_DEPTH))
        return RENDER_PRIMITIVE_NOT_CLIPPED;
    return any & VERTEX_OFF_SCREEN_SPACE ? RENDER_PRIMITIVE_GUARD_BAND : RENDER_PRIMITIVE_DRAWN;
}

static float between(float a, float b, float part)
{
    return a * (1 - part) + b * part;
}

/* Colours are cut in 256ths. */
static uint32_t color_between(uint32_t a, uint32_t b, float part)
{
    vec4 weight = vec4_whole(vec4_clamp(vec4_all(part * 256), vec4_all(0), vec4_all(256))) / 256;
    return vec4_to_color(vec4_of_color(a) * (1 - weight) + vec4_of_color(b) * weight);
}

void clip_cut(const transformer *t, const staged_vertex *behind, const staged_vertex *in_front,
              staged_vertex *out)
{
    const screen_vertex *a = &behind->screen;
    const screen_vertex *b = &in_front->screen;
    float from = behind->clip[2] + behind->clip[3];
    float part = from / (from - (in_front->clip[2] + in_front->clip[3]));
    *out = (staged_vertex){
        .clip = behind->clip * (1 - part) + in_front->clip * part,
        .screen =
            {
                .color = color_between(a->color, b->color, part),
                .specular = color_between(a->specular, b->specular, part),
                .s = between(a->s, b->s, part),
                .t = between(a->t, b->t, part),
                .q = a->q == b->q ? a->q : between(a->q, b->q, part),
                .fog = between(a->fog, b->fog, part),
            },
        .dressed = true,
    };
    /* Rounding must not leave the cut behind the plane. */
    out->clip[2] = -out->clip[3];
    transform_project(t, out);
}

enum { VIEW_SIDES = 6, MOST_CORNERS = 2 * (3 + VIEW_SIDES) };

typedef struct {
    vec4 corner[MOST_CORNERS];
    int count;
} polygon;

static float distance_inside(vec4 side, vec4 point)
{
    return vec4_dot3(side, point) + side[3] * point[3];
}

static polygon keep_inside(const polygon *in, vec4 side)
{
    polygon out = {.count = 0};
    for (int i = 0; i < in->count && out.count + 2 <= MOST_CORNERS; i++) {
        vec4 a = in->corner[i];
        vec4 b = in->corner[(i + 1) % in->count];
        float from = distance_inside(side, a);
        float to = distance_inside(side, b);
        if (from >= 0)
            out.corner[out.count++] = a;
        if ((from >= 0) != (to >= 0))
            out.corner[out.count++] = a + (b - a) * (from / (from - to));
    }
    return out;
}

/* The near side is first, and the far side last. */
static void sides_of(const transformer *t, render_box box, vec4 sides[VIEW_SIDES])
{
    vec4 scale = t->viewport_scale;
    vec4 center = transform_center(t);
    sides[0] = (vec4){0, 0, 1, 1};
    sides[1] = (vec4){scale[0], 0, 0, center[0] - (float)box.left};
    sides[2] = (vec4){-scale[0], 0, 0, (float)box.right - center[0]};
    sides[3] = (vec4){0, scale[1], 0, center[1] - (float)box.top};
    sides[4] = (vec4){0, -scale[1], 0, (float)box.bottom - center[1]};
    sides[5] = (vec4){0, 0, -1, 1};
}

render_primitive_fate clip_judge_hull(const transformer *t, render_box scissor, const vec4 *points,
                                      int count)
{
    vec4 sides[VIEW_SIDES];
    sides_of(t, scissor, sides);
    for (int side = 0; side < VIEW_SIDES - 1; side++) {
        int outside = 0;
        while (outside < count && distance_inside(sides[side], points[outside]) < 0)
            outside++;
        if (outside == count)
            return side == 0 ? RENDER_PRIMITIVE_BEHIND : RENDER_PRIMITIVE_SCISSORED;
    }
    return RENDER_PRIMITIVE_DRAWN;
}

bool clip_would_show(const transformer *t, render_box scissor, staged_vertex *const v[3],
                     bool reversed)
{
    vec4 scale = t->viewport_scale;
    vec4 sides[VIEW_SIDES];
    sides_of(t, scissor, sides);
    polygon shape = {{v[0]->clip, v[1]->clip, v[2]->clip}, 3};
    for (size_t i = 0; i < COUNT_OF(sides) && shape.count > 0; i++)
        shape = keep_inside(&shape, sides[i]);

    float area = 0;
    for (int i = 0; i < shape.count; i++) {
        vec4 a = shape.corner[i];
        vec4 b = shape.corner[(i + 1) % shape.count];
        area += (a[0] * b[1] - a[1] * b[0]) / (a[3] * b[3]) * scale[0] * scale[1] / 2;
    }
    bool clockwise = (area > 0) != reversed;
    return fabsf(area) >= 1 && !(t->switches.culled && clockwise == t->switches.cull_clockwise);
}
