/* The GE's bounding-box test, which decides whether the next BOX_JUMP skips an object. */
#ifndef GESCOPE_ANALYZER_GE_BBOX_H
#define GESCOPE_ANALYZER_GE_BBOX_H

#include "analyzer/ge/step.h"

/* For a GE_STEP_BOX: false if all its vertices are outside one side of the view, or it has none. */
bool ge_bbox_visible(const ge_step *step);

#endif
