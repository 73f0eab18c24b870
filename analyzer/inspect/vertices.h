/* A draw's vertices as a table, with the stale ones marked. */
#ifndef GESCOPE_ANALYZER_INSPECT_VERTICES_H
#define GESCOPE_ANALYZER_INSPECT_VERTICES_H

#include "analyzer/inspect/table.h"

typedef enum {
    INSPECT_RAW,         /* as stored, with a row for each morph target */
    INSPECT_DECODED,     /* scaled and morphed */
    INSPECT_TRANSFORMED, /* lit and projected; of a patch, its tessellation */
    INSPECT_VERTEX_FORMS,
} inspect_vertex_form;

inspect_table *inspect_vertices(inspect_session *session, uint32_t action,
                                inspect_vertex_form form);

#endif
