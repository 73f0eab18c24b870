/* What the files of the vertex family share. vertex.c has the rules' rows, and runs the checks
 * below on each draw in an order that lets the first cause found explain the other symptoms. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_VERTEX_FAMILY_H
#define GESCOPE_ANALYZER_LINT_RULES_VERTEX_FAMILY_H

#include "analyzer/lint/rules/vertex_struct.h"

enum { VERTEX_CLEARED_ARRAYS = 1024, VERTEX_KNOWN_STRUCTS = 256 };

/* Vertices in which nothing was found, while memory stays as it was. */
typedef struct {
    uint32_t address, type, indices, count, writes;
} vertex_cleared;

typedef struct {
    uint32_t address, type, end, return_address;
    vertex_struct_verdict verdict;
} vertex_known_struct;

typedef struct {
    vertex_cleared cleared[VERTEX_CLEARED_ARRAYS];
    vertex_known_struct structs[VERTEX_KNOWN_STRUCTS];
    uint32_t writes;
    uint32_t searches_left; /* in this frame; trying every layout is costly */
    uint32_t guessed_for;   /* the declared type that `guess` last replaced, or 0 */
    vertex_guess guess;
} vertex_state;

/* One draw, as the checks see it. */
typedef struct {
    lint_context *lint;
    vertex_state *state;
    uint32_t address; /* of vertex 0 */
    lint_buffer buffer;
    uint32_t room;        /* bytes from `address` to its buffer's end; 0 if unknown */
    vertex_sample sample; /* without what lies past that end */
} vertex_draw;

/* The buffer at an address and, if its size is known, the bytes left in it; otherwise 0. */
uint32_t vertex_room_at(const lint_context *lint, uint32_t address, lint_buffer *buffer);

/* Raises a finding against the draw. */
lint_finding *vertex_raise(const vertex_draw *draw, const char *rule, lint_severity severity);

/* ---- The checks. Each says whether it found the draw at fault. ---- */

bool vertex_check_count(const vertex_draw *draw);
vertex_struct_verdict vertex_check_struct(const vertex_draw *draw);
bool vertex_check_content(const vertex_draw *draw);
bool vertex_check_array_size(const vertex_draw *draw);
bool vertex_check_range(const vertex_draw *draw);
bool vertex_check_numbers(const vertex_draw *draw);

#endif
