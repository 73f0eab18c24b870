/* The basis functions of Bézier and spline surfaces, along one axis. */
#ifndef GESCOPE_ANALYZER_RENDER_BASIS_H
#define GESCOPE_ANALYZER_RENDER_BASIS_H

#include "analyzer/ge/step.h"

enum { PATCH_ORDER = 4, PATCH_KNOTS = 6, PATCH_MOST_DIVISIONS = 127 };

/* One direction of a surface. */
typedef struct {
    bool spline;
    bool coarse; /* blend in 256ths, as a PSP does */
    uint32_t points, patches, divisions, ends;
} patch_axis;

/* `axis` is 0 for u and 1 for v. */
patch_axis patch_axis_of(const ge_step *step, unsigned axis, bool coarse);

/* The share of each of four control points at one place, and its rate of change. */
typedef struct {
    float value[PATCH_ORDER], slope[PATCH_ORDER];
    float place; /* 0 to 1 */
} patch_shares;

/* The shares at each division of one patch. It starts zeroed, and remembers what it holds. */
typedef struct {
    int32_t first_knot, last_knot;
    uint32_t divisions;
    bool coarse;
    patch_shares at[PATCH_MOST_DIVISIONS + 1];
} patch_basis;

void patch_basis_update(patch_basis *basis, const patch_axis *axis, uint32_t patch);

#endif
