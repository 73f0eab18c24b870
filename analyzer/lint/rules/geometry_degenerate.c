/* state-degenerate. Singular matrices have honest uses, such as shadows flattened onto a floor, so
 * state is blamed only for a draw that it really ruins. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/commands.h"
#include "analyzer/lint/rules/geometry.h"
#include "analyzer/render/examine.h"
#include "recorder/common/functions.h"

#include <math.h>

/* Matrices keep 16 bits of mantissa, so what should cancel leaves this much of its size. */
#define ROUNDING 0x1p-15

enum { SIDE = 4, TRANSFORMS = 3 /* world, view and projection come first in ge_matrix_at() */ };

typedef enum {
    FAULT_SCISSOR,
    FAULT_DEPTH_RANGE,
    FAULT_VIEWPORT,
    FAULT_NOT_FINITE,
    FAULT_SINGULAR,
    FAULT_NO_NEAR_PLANE,
} fault;

static bool is_from_init(const ge_call *setter)
{
    return setter && setter->head.function == GETRACE_FN_sceGuInit;
}

/* `may_hide`: programs also set such state on purpose, to hide something for a while. */
static lint_finding *raise_fault(lint_context *lint, geometry_state *state, fault kind, uint32_t op,
                                 bool may_hide)
{
    ge_call *setter = lint_setter(lint, op);
    /* One frame with no calls cannot tell hiding from a mistake. */
    bool in_doubt = may_hide && lint_is_dump(lint);
    lint_claim claim = {.severity = in_doubt ? LINT_NOTE : LINT_WARNING,
                        .blame = is_from_init(setter) ? NULL : setter,
                        .key = kind << 8 | op,
                        .by_key_alone = is_from_init(setter)};
    lint_finding *finding = lint_raise(lint, &claim);
    if (!finding)
        return NULL;
    if (may_hide && state->watched_count < DEGENERATE_MAX_WATCHED)
        state->watched[state->watched_count++] = finding;
    if (is_from_init(setter))
        lint_detail(finding, "it has not been set since sceGuInit");
    lint_cite(lint, finding, "used by", lint_call(lint));
    return finding;
}

/* sceGuScissor sends the last pixel, and one before pixel 0 wraps around to 1023. */
static bool is_given_no_size(const ge_call *setter)
{
    return setter && setter->head.function == GETRACE_FN_sceGuScissor &&
           ((int32_t)ge_call_argument(setter, 2) <= 0 || (int32_t)ge_call_argument(setter, 3) <= 0);
}

static bool check_scissor(lint_context *lint, geometry_state *state)
{
    const uint32_t *value = lint->drawn->regs.value;
    uint32_t low = value[GE_SCISSOR_MIN];
    uint32_t high = value[GE_SCISSOR_MAX];
    /* SDL clears once before it sets a scissor, and loses nothing by it. */
    bool unset = high == 0 && is_from_init(lint_setter(lint, GE_SCISSOR_MAX)) &&
                 !lint_is_clear(&lint->drawn->regs);
    bool empty = lint_box_is_empty(render_scissor(&lint->drawn->regs));
    bool wraps = !empty && is_given_no_size(lint_setter(lint, GE_SCISSOR_MAX));
    if (!unset && !empty && !wraps)
        return false;
    lint_finding *finding = raise_fault(lint, state, FAULT_SCISSOR, GE_SCISSOR_MAX, !unset);
    if (finding) {
        lint_say(finding, "the scissor is %s, %s", unset ? "a single pixel" : "empty",
                 wraps ? "but its end wraps around, so it cuts nothing off"
                       : "so nothing can be drawn");
        lint_detail(finding, "it runs from (%u, %u) to (%u, %u), and the region ends at (%u, %u)",
                    ge_bits(low, 0, 10), ge_bits(low, 10, 10), ge_bits(high, 0, 10),
                    ge_bits(high, 10, 10), ge_bits(value[GE_REGION_MAX], 0, 10),
                    ge_bits(value[GE_REGION_MAX], 10, 10));
        lint_hint(finding, "%s",
                  unset ? "call sceGuScissor(0, 0, 480, 272) and sceGuEnable(GU_SCISSOR_TEST)"
                        : "give sceGuScissor a corner, a width and a height, both above 0");
    }
    return true;
}

static bool check_depth_range(lint_context *lint, geometry_state *state)
{
    uint32_t low = ge_bits(lint->drawn->regs.value[GE_DEPTH_MIN], 0, 16);
    uint32_t high = ge_bits(lint->drawn->regs.value[GE_DEPTH_MAX], 0, 16);
    if (low <= high)
        return false;
    lint_finding *finding = raise_fault(lint, state, FAULT_DEPTH_RANGE, GE_DEPTH_MIN, false);
    if (finding) {
        lint_say(finding,
                 "the minimum depth, %u, is above the maximum, %u, so every 3D pixel is rejected",
                 low, high);
        lint_cite(lint, finding, "the maximum was set by", lint_setter(lint, GE_DEPTH_MAX));
        lint_hint(finding, "send the smaller value as the minimum; to reverse depth, use "
                           "sceGuDepthRange(65535, 0), which sorts them");
    }
    return true;
}

static bool check_viewport(lint_context *lint, geometry_state *state)
{
    float width = ge_state_float(lint->step->state, GE_VIEWPORT_SCALE_X);
    float height = ge_state_float(lint->step->state, GE_VIEWPORT_SCALE_Y);
    if (isnormal(width) && isnormal(height))
        return false;
    lint_finding *finding = raise_fault(lint, state, FAULT_VIEWPORT, GE_VIEWPORT_SCALE_X, true);
    if (finding) {
        lint_say(finding, "the viewport is %gx%g, so nothing 3D can be drawn", fabs(2.0 * width),
                 fabs(2.0 * height));
        lint_hint(finding, "call sceGuViewport(2048, 2048, 480, 272)");
    }
    return true;
}

static bool is_finite(const ge_named_matrix *matrix)
{
    for (uint32_t i = 0; i < SIDE * matrix->rows; i++)
        if (!isfinite(matrix->values[i]))
            return false;
    return true;
}

/* Of the square part: an affine matrix's translation cannot make it singular. A remainder counts as
 * zero beside the terms that it came from, so that no choice of units looks singular. */
static uint32_t rank_of(const ge_named_matrix *matrix)
{
    uint32_t side = matrix->rows;
    double columns[SIDE][SIDE] = {{0}};
    for (uint32_t i = 0; i < side * side; i++)
        columns[i / side][i % side] = matrix->values[i];
    uint32_t rank = 0;
    for (uint32_t i = 0; i < side; i++) {
        uint32_t pivot = 0;
        for (uint32_t row = 1; row < side; row++)
            pivot = fabs(columns[i][row]) > fabs(columns[i][pivot]) ? row : pivot;
        if (columns[i][pivot] == 0)
            continue;
        rank++;
        for (uint32_t j = i + 1; j < side; j++) {
            double factor = columns[j][pivot] / columns[i][pivot];
            for (uint32_t row = 0; row < side; row++) {
                double rest = columns[j][row] - factor * columns[i][row];
                columns[j][row] = fabs(rest) > ROUNDING * fabs(columns[j][row]) ? rest : 0;
            }
        }
    }
    return rank;
}

/* Whether every primitive has collapsed, as opposed to being small or out of view. */
static bool has_collapsed(lint_context *lint)
{
    const render_geometry *geometry = render_examine_geometry(lint->gpu, lint->step);
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        const float *a = geometry->vertices[primitive->vertex[0]].clip;
        const float *b = geometry->vertices[primitive->vertex[primitive->vertex_count > 1]].clip;
        const float *c = geometry->vertices[primitive->vertex[primitive->vertex_count - 1]].clip;
        if (a[3] == 0 || b[3] == 0 || c[3] == 0)
            continue;
        double u[] = {(double)b[0] / b[3] - (double)a[0] / a[3],
                      (double)b[1] / b[3] - (double)a[1] / a[3]};
        double v[] = {(double)c[0] / c[3] - (double)a[0] / a[3],
                      (double)c[1] / c[3] - (double)a[1] / a[3]};
        double reach = u[0] * u[0] + u[1] * u[1] + v[0] * v[0] + v[1] * v[1];
        double area = primitive->sprite              ? u[0] * u[1]
                      : primitive->vertex_count == 3 ? u[0] * v[1] - u[1] * v[0]
                                                     : reach;
        if (fabs(area) > ROUNDING * reach || primitive->vertex_count == 1)
            return false;
    }
    return true;
}

static void describe_matrix(lint_finding *finding, const ge_named_matrix *matrix)
{
    const float *values = matrix->values;
    size_t rows = matrix->rows;
    for (size_t row = 0; row < rows; row++)
        lint_detail(finding, "| %10.4g %10.4g %10.4g %10.4g |", values[row], values[rows + row],
                    values[2 * rows + row], values[3 * rows + row]);
}

static void report_matrix(lint_context *lint, geometry_state *state, const ge_named_matrix *matrix,
                          fault kind)
{
    bool is_world = matrix->op == GE_WORLD_MATRIX_DATA;
    bool in_dump = lint_is_dump(lint);
    bool may_hide = (is_world && kind == FAULT_SINGULAR) ||
                    (in_dump && (is_world || matrix->op == GE_BONE_MATRIX_DATA));
    lint_finding *finding = raise_fault(lint, state, kind, matrix->op, may_hide);
    if (!finding)
        return;
    const char *name = is_world ? "model" : matrix->name;
    describe_matrix(finding, matrix);
    if (kind == FAULT_NOT_FINITE) {
        lint_say(finding, "the %s matrix holds NaN or infinity", name);
        lint_hint(finding,
                  "look for a division by 0: equal near and far planes, a zero aspect, or a "
                  "sceGumLookAt along its own up vector");
    } else if (kind == FAULT_SINGULAR) {
        lint_say(finding, "the %s matrix is singular, so the draw collapses", name);
        lint_hint(
            finding,
            "start from sceGumLoadIdentity, and scale by no 0; to hide an object, skip its draw");
    } else {
        lint_say(finding,
                 "the projection matrix is singular, so the depth test sees one depth everywhere");
        lint_hint(finding, "put the near plane above 0, and as far out as the scene allows");
    }
}

static bool check_finite(lint_context *lint, geometry_state *state)
{
    const ge_step *step = lint->step;
    bool has_invalid = lint->drawn->stats.primitives[RENDER_PRIMITIVE_INVALID] > 0;
    for (uint32_t i = 0; i < (has_invalid ? GE_NAMED_MATRIX_COUNT : TRANSFORMS); i++) {
        ge_named_matrix matrix = ge_matrix_at(step->state, step->word, i);
        if (matrix.has_effect && matrix.op != GE_TEXTURE_MATRIX_DATA && !is_finite(&matrix)) {
            report_matrix(lint, state, &matrix, FAULT_NOT_FINITE);
            return true;
        }
    }
    return false;
}

static void check_ranks(lint_context *lint, geometry_state *state)
{
    const ge_step *step = lint->step;

    state->matrices_are_sound = true;
    /* From the projection down: where several were never set, one finding will do. */
    for (uint32_t i = TRANSFORMS; i-- > 0;) {
        ge_named_matrix matrix = ge_matrix_at(step->state, step->word, i);
        uint32_t lost = matrix.rows - rank_of(&matrix);
        state->matrices_are_sound &= lost == 0;
        if (lost > 1 || (lost == 1 && has_collapsed(lint))) {
            report_matrix(lint, state, &matrix, FAULT_SINGULAR);
            return;
        }
    }
}

/* A near plane at 0 gives every point the same depth. Skies do so on purpose, but do not both test
 * and write it. */
static void check_near_plane(lint_context *lint, geometry_state *state)
{
    enum { Z_FROM_Z = 10, W_FROM_Z = 11, Z_FROM_W = 14, W_FROM_W = 15, PROJECTION = 2 };
    const float *values = lint->step->state->projection;
    const ge_regs *regs = &lint->drawn->regs;
    if (values[Z_FROM_W] != 0 || values[W_FROM_W] != 0 || values[W_FROM_Z] == 0 ||
        values[Z_FROM_Z] == 0 || !lint_reads_depth(regs) || !lint_writes_depth(regs))
        return;
    ge_named_matrix matrix = ge_matrix_at(lint->step->state, lint->step->word, PROJECTION);
    if (values[2] == 0 && values[6] == 0 && values[3] == 0 && values[7] == 0)
        report_matrix(lint, state, &matrix, FAULT_NO_NEAR_PLANE);
}

static void check_draw(lint_context *lint, geometry_state *state)
{
    const render_stats *stats = &lint->drawn->stats;
    const ge_op_set *changed = &lint->step->state->changed;
    if (ge_op_set_has(changed, GE_WORLD_MATRIX_DATA) ||
        ge_op_set_has(changed, GE_VIEW_MATRIX_DATA) ||
        ge_op_set_has(changed, GE_PROJECTION_MATRIX_DATA))
        state->matrices_are_sound = false;
    if (lint_primitive_count(stats) == 0 || check_scissor(lint, state) ||
        lint->step->vertices.layout.through || check_depth_range(lint, state))
        return;
    if (stats->primitives[RENDER_PRIMITIVE_DRAWN] > 0) {
        /* A dump has no line to blame, and a draw that shows may be some shipped trick. */
        if (!lint_is_dump(lint) && !check_finite(lint, state))
            check_near_plane(lint, state);
    } else if (!check_viewport(lint, state)) {
        /* Most draws that get here are just out of view, many under the same matrices. */
        bool may_be_bones = stats->primitives[RENDER_PRIMITIVE_INVALID] > 0;
        if ((state->matrices_are_sound && !may_be_bones) || check_finite(lint, state))
            return;
        check_ranks(lint, state);
    }
}

/* An object that grows from nothing is singular for a frame, and none the worse. */
static void excuse_passing_state(const geometry_state *state)
{
    for (size_t i = 0; i < state->watched_count; i++) {
        lint_finding *finding = state->watched[i];
        if (finding->more_frames == 0 && finding->frame < state->last_whole_frame) {
            finding->severity = LINT_NOTE;
            lint_detail(finding, "it lasts for one frame only, and so may be meant");
        }
    }
}

void geometry_check_degenerate(lint_context *lint, void *family)
{
    geometry_state *state = family;
    if (lint->ended)
        excuse_passing_state(state);
    else if (lint->drawn)
        check_draw(lint, state);
    else if (lint->step->event && lint->step->draw > 0)
        state->last_whole_frame = lint->step->frame;
}
