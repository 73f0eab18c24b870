#include "analyzer/render/emit.h"

#include "analyzer/render/clip.h"
#include "analyzer/render/quad.h"

#include <stdlib.h>

void emit_finish(assembler *a)
{
    primitive_group *group = &a->group;
    if (group->count == 0)
        return;
    if (a->stats)
        render_box_add(&a->stats->bounds, group->bounds);
    if (spend_work(a->work_left, group->work))
        a->sink.group(a->sink.context, group);
    group->count = 0;
    group->work = 0;
    group->missing_bits = 0;
    group->bounds = (render_box){0};
}

static render_box box_inside(render_box box, render_box limit)
{
    return (render_box){greatest(box.left, limit.left), greatest(box.top, limit.top),
                        least(box.right, limit.right), least(box.bottom, limit.bottom)};
}

static bool box_is_empty(render_box box)
{
    return (box.left >= box.right) | (box.top >= box.bottom);
}

/* A primitive that is on the screen, before its vertices are dressed. */
typedef struct {
    primitive_shape shape;
    int count;
    staged_vertex *vertex[3];
    staged_vertex *last; /* gives the colour in flat shading */
    render_box box;      /* before the scissor */
    uint64_t area;       /* in pixels */
    bool back_face;
} outline;

static inline void fill_in(const assembler *a, const outline *o, render_box box, primitive *prim)
{
    const draw_switches *switches = &a->transformer->switches;
    prim->left = (int16_t)box.left;
    prim->top = (int16_t)box.top;
    prim->right = (int16_t)box.right;
    prim->bottom = (int16_t)box.bottom;
    prim->shape = o->shape;
    prim->number = a->number;
    for (int i = 0; i < o->count; i++)
        prim->vertex[i] = *transform_dressed(a->transformer, o->vertex[i]);
    for (int i = 0; !switches->smooth_shading && i < o->count; i++) {
        prim->vertex[i].color = transform_dressed(a->transformer, o->last)->color;
        prim->vertex[i].specular = o->last->screen.specular;
    }
}

static void show_watch(assembler *a, const outline *o)
{
    int32_t x = a->sink.x;
    int32_t y = a->sink.y;
    primitive prim;
    emit_finish(a);
    fill_in(a, o, (render_box){x, y, x + 1, y + 1}, &prim);
    a->sink.watched(a->sink.context, &prim,
                    o->back_face                         ? RENDER_FRAGMENT_BACK_FACE
                    : render_box_holds(a->scissor, x, y) ? RENDER_FRAGMENT_WRITTEN
                                                         : RENDER_FRAGMENT_SCISSOR);
}

static void add_areas(const assembler *a, const primitive *prim)
{
    enum { SUBPIXEL_AREA = SUBPIXELS * SUBPIXELS };
    const screen_vertex *v = prim->vertex;
    if (prim->shape != SHAPE_TRIANGLE && prim->shape != SHAPE_SPRITE)
        return;
    float du = v[1].s / v[1].q - v[0].s / v[0].q;
    float dv = v[1].t / v[1].q - v[0].t / v[0].q;
    double screen = (double)(v[1].x - v[0].x) * (v[1].y - v[0].y);
    float texels = du * dv;
    if (prim->shape == SHAPE_TRIANGLE) {
        screen = (double)doubled_area(&v[0], &v[1], &v[2]) / 2;
        texels =
            (du * (v[2].t / v[2].q - v[0].t / v[0].q) - dv * (v[2].s / v[2].q - v[0].s / v[0].q)) /
            2;
    }
    a->stats->screen_area += fabs(screen) / SUBPIXEL_AREA;
    if (a->transformer->switches.textured && isfinite(texels))
        a->stats->texel_area += fabsf(texels);
}

static inline __attribute__((always_inline)) render_primitive_fate put(assembler *a,
                                                                       const outline *o)
{
    if (a->sink.watched && render_box_holds(o->box, a->sink.x, a->sink.y))
        show_watch(a, o);
    render_box box = box_inside(o->box, a->scissor);
    if (o->back_face | box_is_empty(box))
        return o->back_face           ? RENDER_PRIMITIVE_BACK_FACE
               : box_is_empty(o->box) ? RENDER_PRIMITIVE_EMPTY
                                      : RENDER_PRIMITIVE_SCISSORED;

    primitive_group *group = &a->group;
    primitive *prim = &group->primitives[group->count++];
    fill_in(a, o, box, prim);
    for (int i = o->shape == SHAPE_SPRITE; i < o->count; i++)
        group->missing_bits |= ~prim->vertex[i].color;
    uint64_t width = (uint64_t)(box.right - box.left);
    uint64_t height = (uint64_t)(box.bottom - box.top);
    uint64_t pixels = width * height < o->area ? width * height : o->area;
    /* Along its edges, a primitive takes whole blocks for single pixels. */
    group->work += WORK_PER_PRIMITIVE + pixels + 4 * (width + height);
    render_box_add(&group->bounds, box);
    if (a->stats)
        add_areas(a, prim);
    if (group->count == GROUP_PRIMITIVES)
        emit_finish(a);
    return RENDER_PRIMITIVE_DRAWN;
}

render_primitive_fate emit_triangle(assembler *a, staged_vertex *v0, staged_vertex *v1,
                                    staged_vertex *v2, staged_vertex *last, bool reversed)
{
    const draw_switches *switches = &a->transformer->switches;
    const screen_vertex *p = &v0->screen;
    const screen_vertex *q = &v1->screen;
    const screen_vertex *r = &v2->screen;
    int64_t area = doubled_area(p, q, r);
    if (area == 0)
        return RENDER_PRIMITIVE_EMPTY;
    bool clockwise = area > 0;
    int32_t early = switches->psp_rounding ? 0 : PIXEL_CENTER - EMULATOR_SAMPLE;
    outline o = {
        .shape = SHAPE_TRIANGLE,
        .count = 3,
        .vertex = {v0, clockwise ? v1 : v2, clockwise ? v2 : v1},
        .last = last,
        .box = {pixel_from(early + least(p->x, least(q->x, r->x))),
                pixel_from(early + least(p->y, least(q->y, r->y))),
                pixel_from(early + greatest(p->x, greatest(q->x, r->x))),
                pixel_from(early + greatest(p->y, greatest(q->y, r->y)))},
        .area = (uint64_t)llabs(area) / (2 * SUBPIXELS * SUBPIXELS),
        .back_face = switches->culled & ((clockwise != reversed) == switches->cull_clockwise),
    };
    return put(a, &o);
}

/* Cutting off one corner leaves two triangles, and each is dropped if its cut does not fit. */
render_primitive_fate emit_cut_triangle(assembler *a, staged_vertex *const v[3], bool reversed)
{
    staged_vertex cuts[2];
    staged_vertex *corner[4];
    int cut_count = 0;
    int count = 0;
    for (int i = 0; i < 3; i++)
        transform_dressed(a->transformer, v[i]);
    for (int i = 0; i < 3; i++) {
        staged_vertex *from = v[i];
        staged_vertex *to = v[(i + 1) % 3];
        bool behind = from->flags & VERTEX_BEHIND_NEAR;
        if (!behind)
            corner[count++] = from;
        if ((from->flags ^ to->flags) & VERTEX_BEHIND_NEAR) {
            corner[count++] = &cuts[cut_count];
            clip_cut(a->transformer, behind ? from : to, behind ? to : from, &cuts[cut_count++]);
        }
    }
    render_primitive_fate fate = RENDER_PRIMITIVE_BEHIND;
    for (int i = 2; i < count; i++) {
        render_primitive_fate part = RENDER_PRIMITIVE_GUARD_BAND;
        uint32_t any = corner[0]->flags | corner[i - 1]->flags | corner[i]->flags;
        if (!(any & (VERTEX_OFF_SCREEN_SPACE | VERTEX_OFF_DEPTH | VERTEX_INVALID)))
            part = emit_triangle(a, corner[0], corner[i - 1], corner[i], v[2], reversed);
        fate = i == 2 || part < fate ? part : fate;
    }
    return fate;
}

render_primitive_fate emit_line(assembler *a, staged_vertex *const v[2])
{
    outline o = {.shape = SHAPE_LINE, .count = 2, .vertex = {v[0], v[1]}, .last = v[1]};
    staged_vertex cut;
    for (int i = 0; i < 2; i++) {
        if (!(v[i]->flags & VERTEX_BEHIND_NEAR))
            continue;
        transform_dressed(a->transformer, v[0]);
        transform_dressed(a->transformer, v[1]);
        clip_cut(a->transformer, v[i], v[!i], &cut);
        if (cut.flags & (VERTEX_OFF_SCREEN_SPACE | VERTEX_OFF_DEPTH | VERTEX_INVALID))
            return RENDER_PRIMITIVE_GUARD_BAND;
        o.vertex[i] = &cut;
    }
    const screen_vertex *p = &o.vertex[0]->screen;
    const screen_vertex *q = &o.vertex[1]->screen;
    if (p->x == q->x && p->y == q->y)
        return RENDER_PRIMITIVE_EMPTY;
    o.box = (render_box){least(p->x, q->x) >> SUBPIXEL_BITS, least(p->y, q->y) >> SUBPIXEL_BITS,
                         (greatest(p->x, q->x) >> SUBPIXEL_BITS) + 1,
                         (greatest(p->y, q->y) >> SUBPIXEL_BITS) + 1};
    return put(a, &o);
}

render_primitive_fate emit_sprite(assembler *a, staged_vertex *const v[2])
{
    const screen_vertex *p = &v[0]->screen;
    const screen_vertex *q = &v[1]->screen;
    outline o = {
        .shape = SHAPE_SPRITE,
        .count = 2,
        .vertex = {v[0], v[1]},
        .last = v[1],
        .box = {pixel_from(least(p->x, q->x)), pixel_from(least(p->y, q->y)),
                pixel_from(greatest(p->x, q->x)), pixel_from(greatest(p->y, q->y))},
        .area = UINT64_MAX,
    };
    staged_vertex snapped[2];
    if (!a->transformer->switches.psp_rounding) {
        o.box = quad_emulator_box(o.box, a->scissor, p, q);
        if (quad_snap_texels(a->transformer, v, snapped)) {
            o.vertex[0] = &snapped[0];
            o.vertex[1] = &snapped[1];
        }
    }
    if (!a->transformer->switches.fogged || transform_dressed(a->transformer, v[0])->fog ==
                                                transform_dressed(a->transformer, v[1])->fog)
        return put(a, &o);

    /* Each half of a sprite has the fog of the vertex on the other side. */
    staged_vertex swapped = *v[1];
    swapped.screen.fog = p->fog;
    outline other = o;
    other.vertex[1] = &swapped;
    int32_t middle = pixel_from(p->x + (q->x - p->x) / 2);
    (p->x < q->x ? &o : &other)->box.right = middle;
    (p->x < q->x ? &other : &o)->box.left = middle;
    render_primitive_fate first = put(a, &o);
    render_primitive_fate second = put(a, &other);
    return first < second ? first : second;
}

render_primitive_fate emit_point(assembler *a, staged_vertex *const v[1])
{
    int32_t x = v[0]->screen.x >> SUBPIXEL_BITS;
    int32_t y = v[0]->screen.y >> SUBPIXEL_BITS;
    return put(a, &(outline){SHAPE_POINT, 1, {v[0]}, v[0], {x, y, x + 1, y + 1}, 1, false});
}
