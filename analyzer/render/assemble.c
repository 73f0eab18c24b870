#include "analyzer/render/assemble.h"

#include "analyzer/render/clip.h"
#include "analyzer/render/quad.h"

#include <stdlib.h>

void assemble_finish(assembler *a)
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

static bool box_holds(render_box box, int32_t x, int32_t y)
{
    return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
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

static const screen_vertex *dressed(const assembler *a, staged_vertex *v)
{
    if (!v->dressed)
        transform_dress(a->transformer, v);
    return &v->screen;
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
        prim->vertex[i] = *dressed(a, o->vertex[i]);
    for (int i = 0; !switches->smooth_shading && i < o->count; i++) {
        prim->vertex[i].color = dressed(a, o->last)->color;
        prim->vertex[i].specular = o->last->screen.specular;
    }
}

static void show_watch(assembler *a, const outline *o)
{
    int32_t x = a->sink.x;
    int32_t y = a->sink.y;
    primitive prim;
    assemble_finish(a);
    fill_in(a, o, (render_box){x, y, x + 1, y + 1}, &prim);
    a->sink.watched(a->sink.context, &prim,
                    o->back_face                  ? RENDER_FRAGMENT_BACK_FACE
                    : box_holds(a->scissor, x, y) ? RENDER_FRAGMENT_WRITTEN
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
    if (a->sink.watched && box_holds(o->box, a->sink.x, a->sink.y))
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
        assemble_finish(a);
    return RENDER_PRIMITIVE_DRAWN;
}

/* Only through mode can name such places; sprites are drawn from them as they are. */
static void confine(staged_vertex *v)
{
    v->screen.x = clamped(v->screen.x, -SUBPIXEL_LIMIT, SUBPIXEL_LIMIT);
    v->screen.y = clamped(v->screen.y, -SUBPIXEL_LIMIT, SUBPIXEL_LIMIT);
}

static inline __attribute__((always_inline)) render_primitive_fate
put_triangle(assembler *a, staged_vertex *v0, staged_vertex *v1, staged_vertex *v2,
             staged_vertex *last, bool reversed)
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
static render_primitive_fate put_cut_triangle(assembler *a, staged_vertex *const v[3],
                                              bool reversed)
{
    staged_vertex cuts[2];
    staged_vertex *corner[4];
    int cut_count = 0;
    int count = 0;
    for (int i = 0; i < 3; i++)
        dressed(a, v[i]);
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
            part = put_triangle(a, corner[0], corner[i - 1], corner[i], v[2], reversed);
        fate = i == 2 || part < fate ? part : fate;
    }
    return fate;
}

static void conclude(assembler *a, render_primitive outcome, staged_vertex *const *v)
{
    if (a->stats) {
        a->stats->primitives[outcome.fate]++;
        a->stats->clipped += outcome.clipped;
        a->stats->lost_in_view += outcome.lost_in_view;
    }
    if (a->sink.fate) {
        for (uint32_t i = 0; i < outcome.vertex_count; i++)
            outcome.vertex[i] = v[i]->number;
        a->sink.fate(a->sink.context, &outcome);
    }
    a->number++;
}

static void add_unusual_triangle(assembler *a, staged_vertex *const v[3], bool reversed)
{
    uint32_t any = v[0]->flags | v[1]->flags | v[2]->flags;
    uint32_t all = v[0]->flags & v[1]->flags & v[2]->flags;
    render_primitive outcome = {.vertex_count = 3, .fate = clip_judge(a->transformer, any, all)};
    if (outcome.fate == RENDER_PRIMITIVE_DRAWN) {
        outcome.clipped = any & VERTEX_BEHIND_NEAR;
        outcome.fate = outcome.clipped ? put_cut_triangle(a, v, reversed)
                                       : put_triangle(a, v[0], v[1], v[2], v[2], reversed);
    }
    if (a->stats && (outcome.fate == RENDER_PRIMITIVE_NOT_CLIPPED ||
                     outcome.fate == RENDER_PRIMITIVE_GUARD_BAND))
        outcome.lost_in_view = clip_would_show(a->transformer, a->scissor, v, reversed);
    conclude(a, outcome, v);
}

static void add_triangle(assembler *a, staged_vertex *v0, staged_vertex *v1, staged_vertex *v2,
                         bool reversed)
{
    if (v0->flags | v1->flags | v2->flags || a->sink.fate) {
        add_unusual_triangle(a, (staged_vertex *[]){v0, v1, v2}, reversed);
        return;
    }
    render_primitive_fate fate = put_triangle(a, v0, v1, v2, v2, reversed);
    if (a->stats)
        a->stats->primitives[fate]++;
    a->number++;
}

static render_primitive_fate put_line(assembler *a, staged_vertex *const v[2])
{
    outline o = {.shape = SHAPE_LINE, .count = 2, .vertex = {v[0], v[1]}, .last = v[1]};
    staged_vertex cut;
    for (int i = 0; i < 2; i++) {
        if (!(v[i]->flags & VERTEX_BEHIND_NEAR))
            continue;
        dressed(a, v[0]);
        dressed(a, v[1]);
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

static render_primitive_fate put_sprite(assembler *a, staged_vertex *const v[2])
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
    if (!a->transformer->switches.fogged || dressed(a, v[0])->fog == dressed(a, v[1])->fog)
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

static render_primitive_fate put_point(assembler *a, staged_vertex *const v[1])
{
    int32_t x = v[0]->screen.x >> SUBPIXEL_BITS;
    int32_t y = v[0]->screen.y >> SUBPIXEL_BITS;
    return put(a, &(outline){SHAPE_POINT, 1, {v[0]}, v[0], {x, y, x + 1, y + 1}, 1, false});
}

static void add_other(assembler *a, primitive_shape shape, staged_vertex *const *v)
{
    const staged_vertex *last = v[shape != SHAPE_POINT];
    uint32_t any = v[0]->flags | last->flags;
    render_primitive outcome = {
        .vertex_count = shape == SHAPE_POINT ? 1 : 2,
        .sprite = shape == SHAPE_SPRITE,
        .fate = clip_judge(a->transformer, any, v[0]->flags & last->flags),
    };
    if (outcome.fate == RENDER_PRIMITIVE_DRAWN) {
        outcome.clipped = shape == SHAPE_LINE && any & VERTEX_BEHIND_NEAR;
        outcome.fate = shape == SHAPE_POINT  ? put_point(a, v)
                       : shape == SHAPE_LINE ? put_line(a, v)
                                             : put_sprite(a, v);
    }
    conclude(a, outcome, v);
}

/* Draws two triangles as the sprite that they amount to, if they do; see quad.h. */
static bool add_quad(assembler *a, ge_primitive topology, staged_vertex *const *v)
{
    staged_vertex *corners[2];
    if (!quad_is_sprite(a->transformer, topology, v, corners))
        return false;
    render_primitive outcome = {.vertex_count = 3, .fate = put_sprite(a, corners)};
    conclude(a, outcome, v);
    conclude(a, outcome,
             topology == GE_TRIANGLE_FAN ? (staged_vertex *[]){v[0], v[2], v[3]}
                                         : v + (topology == GE_TRIANGLES ? 3 : 1));
    return true;
}

/* Returns the place of the first vertex that is still needed. */
static uint32_t add_all(assembler *a, ge_primitive topology, bool *odd, bool quads, staged_vertex **v, uint32_t count)
{
    const draw_switches *switches = &a->transformer->switches;
    uint32_t i = 0;
    switch (topology) {
    case GE_LINES:
    case GE_SPRITES:
        for (; i + 2 <= count; i += 2)
            add_other(a, topology == GE_LINES ? SHAPE_LINE : SHAPE_SPRITE, v + i);
        return i;
    case GE_LINE_STRIP:
        for (; i + 2 <= count; i++)
            add_other(a, SHAPE_LINE, v + i);
        return i;
    case GE_TRIANGLES:
        for (; i + 3 <= count; i += 3) {
            if (quads && switches->through && count % 6 == 0 && i % 6 == 0 && add_quad(a, GE_TRIANGLES, v + i))
                i += 3;
            else
                add_triangle(a, v[i], v[i + 1], v[i + 2], false);
        }
        return i;
    case GE_TRIANGLE_STRIP:
        while (quads && count % 2 == 0 && i + 4 <= count && add_quad(a, GE_TRIANGLE_STRIP, v + i))
            i += 2;
        for (; i + 3 <= count; i++, *odd = !*odd)
            add_triangle(a, v[i], v[i + 1], v[i + 2], *odd);
        return i;
    case GE_TRIANGLE_FAN:
        if (quads && count == 4 && add_quad(a, GE_TRIANGLE_FAN, v)) {
            v[2] = v[0];
            return 2;
        }
        for (; i + 3 <= count; i++) {
            add_triangle(a, v[i], v[i + 1], v[i + 2], false);
            v[i + 1] = v[i];
        }
        return i;
    default:
        for (; i < count; i++)
            add_other(a, SHAPE_POINT, v + i);
        return i;
    }
}

/* `fresh` is the place of the first vertex that is not from an earlier draw. */
static void admit(assembler *a, ge_primitive topology, staged_vertex **v, uint32_t fresh, uint32_t count)
{
    for (uint32_t i = 0; a->sink.vertex && i < count; i++) {
        staged_vertex *next = v[(fresh + i) % count];
        dressed(a, next);
        a->sink.vertex(a->sink.context, next);
    }
    if (a->transformer->switches.through && topology != GE_SPRITES) {
        for (uint32_t i = 0; i < count; i++)
            confine(v[i]);
    }
}

void assemble_row(assembler *a, ge_primitive topology, staged_vertex **vertices, uint32_t count)
{
    admit(a, topology, vertices, 0, count);
    add_all(a, topology, &(bool){false}, false, vertices, count);
}

void assemble(assembler *a, unfinished *rest, staged_vertex **vertices, uint32_t count)
{
    const draw_switches *switches = &a->transformer->switches;
    staged_vertex held[HELD_VERTICES];
    staged_vertex **all = vertices - rest->count;
    for (uint32_t i = 0; i < rest->count; i++) {
        held[i] = rest->held[i];
        all[i] = &held[i];
    }
    uint32_t total = rest->count + count;
    admit(a, rest->topology, all, rest->count, total);
    bool quads = !switches->culled && !switches->psp_rounding && rest->count == 0;
    uint32_t used = add_all(a, rest->topology, &rest->odd, quads, all, total);
    rest->count = total - used;
    for (uint32_t i = 0; i < rest->count; i++) {
        transform_load(a->transformer, all[used + i]);
        rest->held[i] = *all[used + i];
    }
}
