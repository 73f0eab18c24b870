/* From a run of vertices to primitives, by its topology, and the fate of each. */
#ifndef GESCOPE_ANALYZER_RENDER_ASSEMBLE_H
#define GESCOPE_ANALYZER_RENDER_ASSEMBLE_H

#include "analyzer/render/emit.h"

enum { HELD_VERTICES = 2 };

/* What a draw leaves for one that continues it. */
typedef struct {
    ge_primitive topology;
    bool odd; /* the next triangle of a strip winds the other way */
    uint32_t count;
    staged_vertex held[HELD_VERTICES];
} unfinished;

/* Makes primitives of the vertices in `*rest` and `count` more, and leaves in `*rest` those that a
 * later one can use. There must be room for HELD_VERTICES pointers before `vertices`. */
void assemble(assembler *a, unfinished *rest, staged_vertex **vertices, uint32_t count);

/* The same for a row of a patch, which stands alone. */
void assemble_row(assembler *a, ge_primitive topology, staged_vertex **vertices, uint32_t count);

#endif
