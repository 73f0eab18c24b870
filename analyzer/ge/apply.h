/* What a trace's events do to the GE's state directly, outside any list. */
#ifndef GESCOPE_ANALYZER_GE_APPLY_H
#define GESCOPE_ANALYZER_GE_APPLY_H

#include "analyzer/ge/step.h"

void ge_apply_event(ge_state *state, ge_memory *memory, const trace_event *event);

/* Puts back the registers and matrices of `saved`, as the end of a list with a context does. */
void ge_apply_context(ge_state *state, const ge_state *saved);

#endif
