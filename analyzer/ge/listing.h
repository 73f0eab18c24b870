/* The state that has an effect on one draw, by topic and in words, with what changed marked. */
#ifndef GESCOPE_ANALYZER_GE_LISTING_H
#define GESCOPE_ANALYZER_GE_LISTING_H

#include "analyzer/ge/commands.h"
#include "analyzer/ge/step.h"

typedef struct {
    ge_topic topic;
    const char *name;
    uint32_t op;
    ge_named_matrix matrix; /* its `values` are NULL for a register */
    bool changed;           /* since the previous action */
    bool newly_used;        /* it had no effect on the previous action */
} ge_listing_entry;

enum { GE_LISTING_CAPACITY = GE_OP_COUNT + GE_NAMED_MATRIX_COUNT };

/* Starts zeroed. An action is a draw, an immediate vertex or a transfer. */
typedef struct {
    ge_listing_entry entries[GE_LISTING_CAPACITY];
    uint32_t count;
    ge_state previous;
    uint32_t previous_action; /* 0 before the first */
} ge_listing;

static inline bool ge_step_is_action(const ge_step *step)
{
    return step->kind == GE_STEP_DRAW || step->kind == GE_STEP_IMMEDIATE ||
           step->kind == GE_STEP_TRANSFER;
}

/* Lists the state for an action. The entries point into the step's state. */
void ge_listing_fill(ge_listing *listing, const ge_step *step);

/* Makes an action the previous one. */
void ge_listing_pass(ge_listing *listing, const ge_step *step);

/* Adds an entry's value: a matrix on one line, row by row. */
void ge_listing_describe(text *out, const ge_listing_entry *entry, const ge_state *state);

#endif
