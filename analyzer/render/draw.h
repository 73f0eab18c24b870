/* The GE's geometry half: from a draw command or an immediate vertex to groups of primitives. */
#ifndef GESCOPE_ANALYZER_RENDER_DRAW_H
#define GESCOPE_ANALYZER_RENDER_DRAW_H

#include "analyzer/base/alloc.h"
#include "analyzer/render/patch.h"

/* All that one draw leaves to the next. It is plain data, and starts zeroed. */
typedef struct {
    transformer transformer;
    unfinished rest;
    uint32_t immediate_flags; /* those of the vertex that began the primitive */
    uint64_t work_left;
} geometry_state;

/* Room to work in, which holds nothing that a later draw depends on. */
typedef struct {
    ARRAY(staged_vertex) vertices;
    ARRAY(staged_vertex *) order;
    assembler assembler;
    patch_basis bases[2];
} geometry_scratch;

void geometry_scratch_free(geometry_scratch *scratch);

/* The switches that a GE_STEP_DRAW or a GE_STEP_IMMEDIATE is drawn with. */
draw_switches draw_switches_of(const geometry_state *state, const ge_step *step,
                               render_rounding rounding);

/* Runs such a step. `stats` may be NULL. */
void draw_run(geometry_state *state, geometry_scratch *scratch, const ge_step *step,
              draw_switches switches, const assembler_sink *sink, render_stats *stats);

#endif
