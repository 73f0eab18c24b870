#include "analyzer/render/patch.h"

#include "analyzer/base/alloc.h"
#include "analyzer/render/clip.h"

enum { PATCH_TRIANGLES, PATCH_LINES };
enum { NET_POINTS = PATCH_ORDER * PATCH_ORDER, WORK_PER_PATCH_VERTEX = 4 * WORK_PER_VERTEX };

/* A PSP works with eight more bits of colour, all set to begin with, and so rounds up. */
#define PSP_COLOR_BIAS (255.0F / 256)

typedef struct {
    vec4 position, uv, color;
} control_point;

typedef struct {
    const transformer *transformer;
    assembler *assembler;
    const ge_step *step;
    patch_axis u, v;
    patch_basis *across, *down;
    bool has_uv, needs_normal;
    float normal_sign, color_bias;
    ge_primitive topology;

    uint32_t patch_u, patch_v;
    control_point net[PATCH_ORDER][PATCH_ORDER]; /* by column, then row */
} surface_job;

/* Summing differences keeps a value that all four points share exactly as it is. */
static inline vec4 weighted(const float share[PATCH_ORDER], vec4 a, vec4 b, vec4 c, vec4 d)
{
    if (share[3] == 1)
        return d;
    return a + ((b - a) * share[1] + (c - a) * share[2] + (d - a) * share[3]);
}

static inline control_point point_at(const patch_shares *s, const control_point p[PATCH_ORDER])
{
    return (control_point){
        weighted(s->value, p[0].position, p[1].position, p[2].position, p[3].position),
        weighted(s->value, p[0].uv, p[1].uv, p[2].uv, p[3].uv),
        weighted(s->value, p[0].color, p[1].color, p[2].color, p[3].color),
    };
}

static vec4 tangent_at(const patch_shares *s, const control_point p[PATCH_ORDER])
{
    return p[0].position * s->slope[0] + p[1].position * s->slope[1] + p[2].position * s->slope[2] +
           p[3].position * s->slope[3];
}

static vec4 cross(vec4 a, vec4 b)
{
    return (vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0],
                  0};
}

static void load_net(surface_job *job)
{
    const ge_vertices *source = &job->step->vertices;
    uint32_t first = (job->patch_v * job->u.points + job->patch_u) * (job->u.spline ? 1 : 3);
    for (uint32_t i = 0; i < NET_POINTS; i++) {
        uint32_t n = first + i % PATCH_ORDER * job->u.points + i / PATCH_ORDER;
        const uint8_t *bytes =
            ge_vertex_bytes(source, MIN(ge_vertex_number(source, n), source->highest));
        ge_vertex vertex;
        ge_vertex_decode(&source->layout, job->step->state, bytes, &vertex);
        ge_vertex_skin(&source->layout, job->step->state, &vertex);
        job->net[i / PATCH_ORDER][i % PATCH_ORDER] = (control_point){
            vec4_of3(vertex.position), {vertex.uv[0], vertex.uv[1]}, vec4_of_color(vertex.color)};
    }
}

/* A patch lies within its control points, so it is out of sight if they are all past one side. */
static bool skip_if_unseen(const surface_job *job)
{
    const transformer *t = job->transformer;
    assembler *a = job->assembler;
    bool watched_outside = a->sink.watched && !render_box_holds(a->scissor, a->sink.x, a->sink.y);
    if (t->switches.through || job->topology != GE_TRIANGLE_STRIP || a->sink.vertex ||
        watched_outside)
        return false;
    vec4 corners[NET_POINTS];
    for (int i = 0; i < NET_POINTS; i++)
        corners[i] = mat4_point(&t->to_clip, job->net[i / PATCH_ORDER][i % PATCH_ORDER].position);
    render_primitive_fate fate = clip_judge_hull(t, a->scissor, corners, NET_POINTS);
    if (fate == RENDER_PRIMITIVE_DRAWN)
        return false;
    uint32_t triangles = 2 * job->u.divisions * job->v.divisions;
    a->number += triangles;
    if (a->stats)
        a->stats->primitives[fate] += triangles;
    return true;
}

static void stage_row(const surface_job *job, const patch_shares *down, staged_vertex *row)
{
    control_point curve[PATCH_ORDER];
    vec4 slopes[PATCH_ORDER];
    for (int i = 0; i < PATCH_ORDER; i++) {
        curve[i] = point_at(down, job->net[i]);
        slopes[i] = tangent_at(down, job->net[i]);
    }
    for (uint32_t i = 0; i <= job->u.divisions; i++) {
        const patch_shares *across = &job->across->at[i];
        control_point p = point_at(across, curve);
        staged_vertex *v = &row[i];
        v->model = p.position;
        v->normal = (vec4){0, 0, 1, 0};
        if (job->needs_normal)
            v->normal = vec4_unit(
                cross(tangent_at(across, curve) * job->normal_sign,
                      weighted(across->value, slopes[0], slopes[1], slopes[2], slopes[3])));
        v->screen.s = job->has_uv ? p.uv[0] : (float)job->patch_u + across->place;
        v->screen.t = job->has_uv ? p.uv[1] : (float)job->patch_v + down->place;
        v->screen.color = job->transformer->has_color ? vec4_to_color(p.color + job->color_bias)
                                                      : job->transformer->material_color;
    }
    transform_place(job->transformer, row, job->u.divisions + 1);
}

static void tessellate(const surface_job *job)
{
    uint32_t columns = job->u.divisions + 1;
    patch_basis_update(job->across, &job->u, job->patch_u);
    patch_basis_update(job->down, &job->v, job->patch_v);
    staged_vertex rows[2][PATCH_MOST_DIVISIONS + 1];
    staged_vertex *order[HELD_VERTICES + 2 * (PATCH_MOST_DIVISIONS + 1)];
    staged_vertex **strip = order + HELD_VERTICES;
    stage_row(job, &job->down->at[0], rows[0]);
    for (uint32_t j = 1; j <= job->v.divisions; j++) {
        stage_row(job, &job->down->at[j], rows[j % 2]);
        for (uint32_t i = 0; i < columns; i++) {
            strip[2 * i] = &rows[(j - 1) % 2][i];
            strip[2 * i + 1] = &rows[j % 2][i];
        }
        assemble_row(job->assembler, job->topology, strip, 2 * columns);
    }
}

void patch_run(transformer *t, assembler *a, const ge_step *step, patch_basis bases[2])
{
    const ge_regs *regs = &step->state->regs;
    uint32_t kind = ge_bits(regs->value[GE_PATCH_PRIMITIVE], 0, 2);
    surface_job job = {
        .transformer = t,
        .assembler = a,
        .step = step,
        .u = patch_axis_of(step, 0, t->switches.psp_rounding),
        .v = patch_axis_of(step, 1, t->switches.psp_rounding),
        .across = &bases[0],
        .down = &bases[1],
        .has_uv = t->layout.fields[GE_FIELD_TEXTURE].count != 0,
        .needs_normal = !t->switches.through && (t->lit || t->map != MAP_UV),
        .normal_sign = ge_regs_enabled(regs, GE_PATCH_FACING) ? -1 : 1,
        .color_bias = t->switches.psp_rounding ? PSP_COLOR_BIAS : 0,
        .topology = kind == PATCH_TRIANGLES ? GE_TRIANGLE_STRIP
                    : kind == PATCH_LINES   ? GE_LINE_STRIP
                                            : GE_POINTS,
    };
    /* Tessellation gives every vertex coordinates. */
    t->layout.fields[GE_FIELD_TEXTURE].count = 2;
    uint64_t vertices = (uint64_t)(job.u.divisions + 1) * (job.v.divisions + 1) + NET_POINTS;
    for (job.patch_v = 0; job.patch_v < job.v.patches; job.patch_v++) {
        for (job.patch_u = 0; job.patch_u < job.u.patches; job.patch_u++) {
            if (!spend_work(a->work_left, vertices * WORK_PER_PATCH_VERTEX))
                return;
            load_net(&job);
            if (!skip_if_unseen(&job))
                tessellate(&job);
        }
    }
}
