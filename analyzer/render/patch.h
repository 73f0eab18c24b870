/* Bézier and spline surfaces, which the GE turns into strips one cubic patch at a time. */
#ifndef GESCOPE_ANALYZER_RENDER_PATCH_H
#define GESCOPE_ANALYZER_RENDER_PATCH_H

#include "analyzer/render/assemble.h"
#include "analyzer/render/basis.h"

/* Runs a BEZIER or a SPLINE for which `t` has been prepared. `bases` save work between calls. */
void patch_run(transformer *t, assembler *a, const ge_step *step, patch_basis bases[2]);

#endif
