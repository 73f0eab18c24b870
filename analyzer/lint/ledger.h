/* The findings of one run, filed by the mistake that each stands for. */
#ifndef GESCOPE_ANALYZER_LINT_LEDGER_H
#define GESCOPE_ANALYZER_LINT_LEDGER_H

#include "analyzer/lint/lint.h"
#include "analyzer/lint/rule.h"

typedef struct lint_ledger lint_ledger;

typedef struct {
    uint64_t identity;
    lint_finding *finding;
    uint32_t last_frame;
    size_t draw_capacity;
} lint_entry;

lint_ledger *lint_ledger_new(void);
void lint_ledger_free(lint_ledger *ledger);

/* NULL if the mistake is not on file. An entry moves when another is added. */
lint_entry *lint_ledger_find(const lint_ledger *ledger, uint64_t identity);

/* Files an empty finding for a mistake that is not on file. */
lint_entry *lint_ledger_add(lint_ledger *ledger, uint64_t identity, const lint_moment *at);

/* Notes that the entry's mistake happens at this moment. */
void lint_ledger_touch(lint_ledger *ledger, lint_entry *entry, const lint_moment *at);

/* Whether an error or a warning touches the draw. Only the latest frame is remembered. */
bool lint_ledger_accuses(const lint_ledger *ledger, const lint_moment *draw);

/* Moves the findings into the result, graded by the user's settings and in order. */
void lint_ledger_close(lint_ledger *ledger, const lint_config *config, lint_result *result);

#endif
