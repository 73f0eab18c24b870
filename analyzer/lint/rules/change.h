/* A step at which the CPU or a DMA copy is known to have changed memory. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_CHANGE_H
#define GESCOPE_ANALYZER_LINT_RULES_CHANGE_H

#include "analyzer/lint/rules/access.h"

typedef struct {
    ge_range range; /* a look covers more than what changed */
    bool by_dma;    /* then all of the range counts as changed */
} lint_change;

bool lint_change_of(const ge_step *step, lint_change *change);

/* The range around the changed bytes that an access really reads; empty if there are none. */
ge_range lint_change_within(const lint_change *change, lint_reader *reader, lint_context *lint,
                            lint_access *access);

#endif
