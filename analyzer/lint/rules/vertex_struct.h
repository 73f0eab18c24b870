/* Lays a struct from the program's debug information beside a vertex type. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_VERTEX_STRUCT_H
#define GESCOPE_ANALYZER_LINT_RULES_VERTEX_STRUCT_H

#include "analyzer/lint/rule.h"
#include "analyzer/lint/rules/vertex_guess.h"

typedef enum {
    VERTEX_STRUCT_UNCLEAR, /* it does not contradict the type, but is not plainly one vertex */
    VERTEX_STRUCT_AGREES,
    VERTEX_STRUCT_DISAGREES,
} vertex_struct_verdict;

vertex_struct_verdict vertex_struct_judge(const struct program_struct *given,
                                          const vertex_sample *sample);

/* The type nearest to the declared one that reads the struct as it is, if there is one. */
bool vertex_struct_find_type(const struct program_struct *given, const vertex_sample *sample,
                             uint32_t *type);

/* Adds both to the finding's details, side by side and field by field. */
void vertex_struct_tabulate(lint_finding *finding, const struct program_struct *given,
                            const vertex_sample *sample);

/* A layout as the members of a C struct, in the order of their offsets: "float u, v; u32 color;" */
lint_words vertex_describe_members(const ge_vertex_layout *layout);

#endif
