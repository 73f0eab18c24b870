#include "analyzer/render/basis.h"

#include "analyzer/base/alloc.h"
#include "analyzer/render/primitive.h"

#include <math.h>

enum { OPEN_START = 1 << 0, OPEN_END = 1 << 1 };
enum { FIRST_KNOT = -2, LAST_KNOT = FIRST_KNOT + PATCH_KNOTS - 1, COARSE_STEPS = 256 };

patch_axis patch_axis_of(const ge_step *step, unsigned axis, bool coarse)
{
    patch_axis out = {
        .spline = ge_op_of(step->word) == GE_SPLINE,
        .coarse = coarse,
        .points = ge_bits(step->word, 8 * axis, 8),
        .divisions = MAX(ge_bits(step->state->regs.value[GE_PATCH_DIVISION], 8 * axis, 7), 1),
        .ends = ge_bits(step->word, 16 + 2 * axis, 2),
    };
    if (out.points >= PATCH_ORDER)
        out.patches = out.spline ? out.points - 3 : (out.points - 1) / 3;
    return out;
}

/* The Cox-de Boor recurrence. */
static patch_shares shares_at(const patch_basis *basis, float t)
{
    patch_shares out = {.value = {1}, .place = t};
    for (int degree = 1; degree < PATCH_ORDER; degree++) {
        for (int i = degree - 1; i >= 0; i--) {
            float start = (float)greatest(1 - degree + i, basis->first_knot);
            float length = (float)least(1 + i, basis->last_knot) - start;
            float toward = (t - start) / length;
            if (basis->coarse)
                toward = roundf(toward * COARSE_STEPS) / COARSE_STEPS;
            if (degree == PATCH_ORDER - 1) {
                out.slope[i + 1] += out.value[i] / length;
                out.slope[i] = -out.value[i] / length;
            }
            out.value[i + 1] += out.value[i] * toward;
            out.value[i] *= 1 - toward;
        }
    }
    return out;
}

/* A patch runs from knot 0 to knot 1. Knots are a step apart, except that they pile up at a
 * spline's open end, and at both ends of each Bézier patch. */
void patch_basis_update(patch_basis *basis, const patch_axis *axis, uint32_t patch)
{
    int32_t first = axis->spline ? FIRST_KNOT : 0;
    int32_t last = axis->spline ? LAST_KNOT : 1;
    if (axis->ends & OPEN_START)
        first = greatest(first, -(int32_t)patch);
    if (axis->ends & OPEN_END)
        last = least(last, (int32_t)(axis->patches - patch));
    if (basis->first_knot == first && basis->last_knot == last &&
        basis->divisions == axis->divisions && basis->coarse == axis->coarse)
        return;
    basis->first_knot = first;
    basis->last_knot = last;
    basis->divisions = axis->divisions;
    basis->coarse = axis->coarse;
    for (uint32_t i = 0; i <= axis->divisions; i++)
        basis->at[i] = shares_at(basis, (float)i / (float)axis->divisions);
}
