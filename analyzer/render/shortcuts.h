/* What follows from the colours of a whole group of primitives: work that the kernel can leave out
 * and, for RENDER_ROUNDING_EMULATOR, the last bits that PPSSPP's own shortcuts change. */
#ifndef GESCOPE_ANALYZER_RENDER_SHORTCUTS_H
#define GESCOPE_ANALYZER_RENDER_SHORTCUTS_H

#include "analyzer/render/pipeline.h"
#include "analyzer/render/primitive.h"

/* Sets p->shortcuts, and tells whether they changed. The pipeline's palette must be in place. */
bool shortcuts_choose(pipeline *p, const primitive_group *group);

#endif
