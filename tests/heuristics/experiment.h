/* Puts one mistake into every draw of a real frame, lints it with the real rules, and counts how
 * many of the mistakes are reported. */
#ifndef GESCOPE_TESTS_HEURISTICS_EXPERIMENT_H
#define GESCOPE_TESTS_HEURISTICS_EXPERIMENT_H

#include "analyzer/lint/lint.h"
#include "analyzer/trace/ppdmp.h"

typedef struct {
    uint32_t tried;
    uint32_t found;   /* by a warning or an error of the rules under test */
    uint32_t accused; /* with no mistake put in */
} tally;

/* Every command with opcode `op` has the bits of `clear` cleared, then those of `flip` flipped. */
typedef struct {
    uint32_t op, clear, flip;
} command_edit;

static inline uint32_t edited_argument(command_edit edit, uint32_t argument)
{
    return (argument & ~edit.clear) ^ edit.flip;
}

typedef struct {
    ppdmp dump;
    trace *original;
    lint_result *findings; /* on the original */
} frame;

bool frame_open(frame *opened, const char *path, const char *member, failure *why);
void frame_close(frame *opened);

/* The findings on an edited copy. */
lint_result *frame_lint_edited(const frame *opened, command_edit edit, failure *why);

/* One flag for each draw: whether a warning or an error touches it whose rule's name starts with
 * one of the two prefixes. For the caller to free. */
bool *accused_draws(const frame *opened, const lint_result *result, const char *prefix,
                    const char *other_prefix);

bool experiment_swizzle(const frame *opened, tally *counted, failure *why);
bool experiment_vertex(const frame *opened, command_edit edit, tally *counted, failure *why);

#endif
