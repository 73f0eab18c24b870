/* Bézier and spline surfaces, which the GE turns into strips one cubic patch at a time. */
#ifndef GESCOPE_ANALYZER_RENDER_PATCH_H
#define GESCOPE_ANALYZER_RENDER_PATCH_H

#include "analyzer/render/assemble.h"

/* Runs a BEZIER or a SPLINE for which `t` has been prepared. */
void patch_run(transformer *t, assembler *a, const ge_step *step);

#endif
