/* render_examine_geometry(). */
#include "analyzer/render/renderer.h"

#include <stdlib.h>

struct geometry_answer {
    render_geometry shown;
    ARRAY(render_vertex) vertices;
    ARRAY(render_primitive) primitives;
    geometry_state state;
    bool on_screen; /* the vertices were given in screen space */
};

void geometry_answer_free(geometry_answer *answer)
{
    if (!answer)
        return;
    free(answer->vertices.items);
    free(answer->primitives.items);
    free(answer);
}

static void note_vertex(void *context, staged_vertex *v)
{
    geometry_answer *answer = context;
    const transformer *t = &answer->state.transformer;
    const screen_vertex *s = &v->screen;
    vec4 world = v->model;
    vec4 view = v->model;
    vec4 screen = {(float)s->x / SUBPIXELS, (float)s->y / SUBPIXELS, (float)s->depth, 0};
    if (!answer->on_screen) {
        world = mat4_point(&t->world, v->model);
        view = mat4_point(&t->to_view, v->model);
    }
    /* The GE keeps no position for a vertex that does not fit, but a user wants to see it. */
    if (!answer->on_screen && v->flags)
        screen = v->clip * t->viewport_scale / v->clip[3] + transform_center(t);

    v->number = (uint32_t)answer->vertices.count;
    render_vertex *out = ARRAY_PUSH(&answer->vertices);
    *out = (render_vertex){.uv = {s->s / s->q, s->t / s->q},
                           .color = s->color,
                           .specular = s->specular,
                           .fog = s->fog};
    memcpy(out->model, &v->model, sizeof out->model);
    memcpy(out->world, &world, sizeof out->world);
    memcpy(out->view, &view, sizeof out->view);
    memcpy(out->clip, &v->clip, sizeof out->clip);
    memcpy(out->screen, &screen, sizeof out->screen);
    if (answer->vertices.count > RENDER_GEOMETRY_LIMIT) {
        answer->shown.truncated = true;
        answer->state.work_left = 0;
    }
}

static void note_primitive(void *context, const render_primitive *outcome)
{
    geometry_answer *answer = context;
    *ARRAY_PUSH(&answer->primitives) = *outcome;
}

static void draw_nothing(void *context, const primitive_group *group)
{
    geometry_answer *answer = context;
    answer->state.work_left += group->work;
}

const render_geometry *render_examine_geometry(renderer *gpu, const ge_step *step)
{
    if (!gpu->geometry_answer)
        gpu->geometry_answer = alloc_zeroed(1, sizeof *gpu->geometry_answer);
    geometry_answer *answer = gpu->geometry_answer;
    answer->vertices.count = 0;
    answer->primitives.count = 0;
    answer->shown.truncated = false;
    if (step_draws(step)) {
        answer->state = gpu->geometry;
        answer->state.work_left = RENDER_WORK_LIMIT;
        draw_switches switches = draw_switches_of(&answer->state, step, gpu->rounding);
        answer->on_screen = switches.through || step->kind == GE_STEP_IMMEDIATE;
        assembler_sink sink = {.group = draw_nothing,
                               .vertex = note_vertex,
                               .fate = note_primitive,
                               .context = answer};
        render_stats stats = {0};
        draw_run(&answer->state, &gpu->scratch, step, switches, &sink, &stats);
    }
    answer->shown.vertices = answer->vertices.items;
    answer->shown.vertex_count = answer->vertices.count;
    answer->shown.primitives = answer->primitives.items;
    answer->shown.primitive_count = answer->primitives.count;
    return &answer->shown;
}
