#include "analyzer/render/assemble.h"

#include "analyzer/render/clip.h"
#include "analyzer/render/quad.h"

/* Only through mode can name such places; sprites are drawn from them as they are. */
static void confine(staged_vertex *v)
{
    v->screen.x = clamped(v->screen.x, -SUBPIXEL_LIMIT, SUBPIXEL_LIMIT);
    v->screen.y = clamped(v->screen.y, -SUBPIXEL_LIMIT, SUBPIXEL_LIMIT);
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
        outcome.fate = outcome.clipped ? emit_cut_triangle(a, v, reversed)
                                       : emit_triangle(a, v[0], v[1], v[2], v[2], reversed);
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
    render_primitive_fate fate = emit_triangle(a, v0, v1, v2, v2, reversed);
    if (a->stats)
        a->stats->primitives[fate]++;
    a->number++;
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
        outcome.fate = shape == SHAPE_POINT  ? emit_point(a, v)
                       : shape == SHAPE_LINE ? emit_line(a, v)
                                             : emit_sprite(a, v);
    }
    conclude(a, outcome, v);
}

/* Draws two triangles as the sprite that they amount to, if they do; see quad.h. */
static bool add_quad(assembler *a, ge_primitive topology, staged_vertex *const *v)
{
    staged_vertex *corners[2];
    if (!quad_is_sprite(a->transformer, topology, v, corners))
        return false;
    render_primitive outcome = {.vertex_count = 3, .fate = emit_sprite(a, corners)};
    conclude(a, outcome, v);
    conclude(a, outcome,
             topology == GE_TRIANGLE_FAN ? (staged_vertex *[]){v[0], v[2], v[3]}
                                         : v + (topology == GE_TRIANGLES ? 3 : 1));
    return true;
}

/* Returns the place of the first vertex that is still needed. */
static uint32_t add_all(assembler *a, ge_primitive topology, bool *odd, bool quads,
                        staged_vertex **v, uint32_t count)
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
            if (quads && switches->through && count % 6 == 0 && i % 6 == 0 &&
                add_quad(a, GE_TRIANGLES, v + i))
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
static void admit(assembler *a, ge_primitive topology, staged_vertex **v, uint32_t fresh,
                  uint32_t count)
{
    for (uint32_t i = 0; a->sink.vertex && i < count; i++) {
        staged_vertex *next = v[(fresh + i) % count];
        transform_dressed(a->transformer, next);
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
