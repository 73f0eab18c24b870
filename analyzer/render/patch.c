#include "analyzer/render/patch.h"

#include "analyzer/base/alloc.h"

enum { ORDER = 4, KNOTS = 6, MOST_DIVISIONS = 127, PATCH_LINES = 1, PSP_STEPS = 256 };
enum { OPEN_START = 1 << 0, OPEN_END = 1 << 1 };
enum { WORK_PER_PATCH_VERTEX = 4 * WORK_PER_VERTEX };

/* A PSP works with eight more bits of colour, all set to begin with, and so rounds up. */
#define PSP_COLOR_BIAS (255.0F / 256)

/* One direction of a surface. */
typedef struct {
    bool spline;
    bool coarse; /* blend in steps of 1 / PSP_STEPS, as a PSP does */
    uint32_t points, patches, divisions, ends;
} patch_axis;

typedef struct {
    vec4 position, uv, color;
} control_point;

/* The share of each of four control points at one place along an axis, and its rate of change. */
typedef struct {
    float value[ORDER], slope[ORDER];
    float place; /* 0 to 1 in the first patch, 1 to 2 in the second */
} shares;

typedef struct {
    transformer *transformer;
    assembler *assembler;
    const ge_step *step;
    patch_axis u, v;
    bool has_uv;
    float normal_sign, color_bias;
    ge_primitive topology;
} surface_job;

static patch_axis axis_of(const ge_step *step, unsigned axis, bool coarse)
{
    patch_axis out = {
        .spline = ge_op_of(step->word) == GE_SPLINE,
        .coarse = coarse,
        .points = ge_bits(step->word, 8 * axis, 8),
        .divisions = MAX(ge_bits(step->state->regs.value[GE_PATCH_DIVISION], 8 * axis, 7), 1),
        .ends = ge_bits(step->word, 16 + 2 * axis, 2),
    };
    if (out.points >= ORDER)
        out.patches = out.spline ? out.points - 3 : (out.points - 1) / 3;
    return out;
}

/* A patch runs from knot 2, which is 0, to knot 3, which is 1. Knots are a step apart, except that
 * they pile up at a spline's open end, and at both ends of each Bézier patch. */
static void knots_of(const patch_axis *axis, uint32_t patch, float knots[KNOTS])
{
    int32_t low = !axis->spline ? 0 : axis->ends & OPEN_START ? -(int32_t)patch : -KNOTS;
    int32_t high = !axis->spline           ? 1
                   : axis->ends & OPEN_END ? (int32_t)(axis->patches - patch)
                                           : KNOTS;
    for (int32_t i = 0; i < KNOTS; i++)
        knots[i] = (float)clamped(i - 2, low, high);
}

/* The Cox-de Boor recurrence. */
static shares shares_at(const patch_axis *axis, uint32_t patch, uint32_t division)
{
    float knots[KNOTS];
    knots_of(axis, patch, knots);
    float t = (float)division / (float)axis->divisions;
    shares out = {.value = {1}, .place = (float)patch + t};
    for (int degree = 1; degree < ORDER; degree++) {
        for (int i = degree - 1; i >= 0; i--) {
            float start = knots[3 - degree + i];
            float end = knots[3 + i];
            float part = out.value[i] / (end - start);
            float toward = (t - start) / (end - start);
            if (axis->coarse)
                toward = roundf(toward * PSP_STEPS) / PSP_STEPS;
            out.value[i + 1] += out.value[i] * toward;
            out.value[i] *= 1 - toward;
            if (degree == ORDER - 1) {
                out.slope[i + 1] += part;
                out.slope[i] = -part;
            }
        }
    }
    return out;
}

/* Summing differences keeps a value that all four points share exactly as it is. */
static vec4 weighted(const float share[ORDER], vec4 a, vec4 b, vec4 c, vec4 d)
{
    if (share[3] == 1)
        return d;
    return a + ((b - a) * share[1] + (c - a) * share[2] + (d - a) * share[3]);
}

static control_point point_at(const shares *s, const control_point p[ORDER])
{
    return (control_point){
        weighted(s->value, p[0].position, p[1].position, p[2].position, p[3].position),
        weighted(s->value, p[0].uv, p[1].uv, p[2].uv, p[3].uv),
        weighted(s->value, p[0].color, p[1].color, p[2].color, p[3].color),
    };
}

static vec4 tangent_at(const shares *s, const control_point p[ORDER])
{
    return p[0].position * s->slope[0] + p[1].position * s->slope[1] + p[2].position * s->slope[2] +
           p[3].position * s->slope[3];
}

static void load_net(const surface_job *job, uint32_t patch_u, uint32_t patch_v,
                     control_point net[ORDER][ORDER])
{
    const ge_vertices *source = &job->step->vertices;
    uint32_t step = job->u.spline ? 1 : 3;
    for (uint32_t i = 0; i < ORDER * ORDER; i++) {
        uint32_t n = (patch_v * step + i % ORDER) * job->u.points + patch_u * step + i / ORDER;
        uint32_t number = MIN(ge_vertex_number(source, n), source->highest);
        ge_vertex vertex;
        ge_vertex_decode(&source->layout, job->step->state, ge_vertex_bytes(source, number),
                         &vertex);
        ge_vertex_skin(&source->layout, job->step->state, &vertex);
        net[i / ORDER][i % ORDER] = (control_point){
            vec4_of3(vertex.position), {vertex.uv[0], vertex.uv[1]}, vec4_of_color(vertex.color)};
    }
}

static void stage_row(const surface_job *job, control_point net[ORDER][ORDER], const shares *across,
                      const shares *down, staged_vertex *row)
{
    control_point curve[ORDER];
    control_point tangents[ORDER] = {0};
    for (int i = 0; i < ORDER; i++) {
        curve[i] = point_at(down, net[i]);
        tangents[i].position = tangent_at(down, net[i]);
    }
    for (uint32_t i = 0; i <= job->u.divisions; i++) {
        control_point p = point_at(&across[i], curve);
        vec4 du = tangent_at(&across[i], curve) * job->normal_sign;
        vec4 dv = point_at(&across[i], tangents).position;
        vec4 normal = vec4_unit((vec4){du[1] * dv[2] - du[2] * dv[1], du[2] * dv[0] - du[0] * dv[2],
                                       du[0] * dv[1] - du[1] * dv[0], 0});
        ge_vertex vertex = {
            .position = {p.position[0], p.position[1], p.position[2]},
            .normal = {normal[0], normal[1], normal[2]},
            .uv = {job->has_uv ? p.uv[0] : across[i].place, job->has_uv ? p.uv[1] : down->place},
            .color = vec4_to_color(p.color + job->color_bias),
        };
        transform_stage_decoded(job->transformer, &vertex, &row[i]);
    }
}

static bool run_patch(const surface_job *job, uint32_t patch_u, uint32_t patch_v)
{
    uint32_t columns = job->u.divisions + 1;
    uint64_t vertices = (uint64_t)columns * (job->v.divisions + 1) + ORDER * ORDER;
    if (!spend_work(job->assembler->work_left, vertices * WORK_PER_PATCH_VERTEX))
        return false;
    control_point net[ORDER][ORDER];
    load_net(job, patch_u, patch_v, net);
    shares across[MOST_DIVISIONS + 1];
    for (uint32_t i = 0; i < columns; i++)
        across[i] = shares_at(&job->u, patch_u, i);

    staged_vertex rows[2][MOST_DIVISIONS + 1];
    staged_vertex *order[HELD_VERTICES + 2 * (MOST_DIVISIONS + 1)];
    staged_vertex **strip = order + HELD_VERTICES;
    for (uint32_t j = 0; j <= job->v.divisions; j++) {
        shares down = shares_at(&job->v, patch_v, j);
        stage_row(job, net, across, &down, rows[j % 2]);
        if (j == 0)
            continue;
        for (uint32_t i = 0; i < columns; i++) {
            strip[2 * i] = &rows[(j - 1) % 2][i];
            strip[2 * i + 1] = &rows[j % 2][i];
        }
        assemble(job->assembler, &(unfinished){.topology = job->topology, .patch = true}, strip, 2 * columns);
    }
    return true;
}

void patch_run(transformer *t, assembler *a, const ge_step *step)
{
    const ge_regs *regs = &step->state->regs;
    uint32_t kind = ge_bits(regs->value[GE_PATCH_PRIMITIVE], 0, 2);
    const surface_job job = {
        .transformer = t,
        .assembler = a,
        .step = step,
        .u = axis_of(step, 0, t->switches.psp_rounding),
        .v = axis_of(step, 1, t->switches.psp_rounding),
        .has_uv = t->layout.fields[GE_FIELD_TEXTURE].count != 0,
        .normal_sign = ge_regs_enabled(regs, GE_PATCH_FACING) ? -1 : 1,
        .color_bias = t->switches.psp_rounding ? PSP_COLOR_BIAS : 0,
        .topology = kind == 0             ? GE_TRIANGLE_STRIP
                    : kind == PATCH_LINES ? GE_LINE_STRIP
                                          : GE_POINTS,
    };
    /* Tessellation gives every vertex coordinates and a normal. */
    t->layout.fields[GE_FIELD_TEXTURE].count = 2;
    t->layout.fields[GE_FIELD_NORMAL].count = 3;
    for (uint32_t i = 0; i < job.u.patches * job.v.patches; i++) {
        if (!run_patch(&job, i % job.u.patches, i / job.u.patches))
            return;
    }
}
