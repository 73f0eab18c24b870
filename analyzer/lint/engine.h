/* The inside of a run, shared by lint.c, which drives it, and rule.c, which serves its rules. */
#ifndef GESCOPE_ANALYZER_LINT_ENGINE_H
#define GESCOPE_ANALYZER_LINT_ENGINE_H

#include "analyzer/base/alloc.h"
#include "analyzer/lint/ledger.h"

typedef struct {
    const lint_rule_info *info;
    bool running;
    uint32_t finding_count;
} lint_rule_status;

typedef struct {
    lint_drawn drawn;
    ge_call **setters; /* by opcode, as of the draw; NULL in a dump */
} lint_pending_draw;

/* Unwinding a stack is slow, and a frame makes the same calls as the one before. */
typedef struct {
    uint64_t serial, key;
    uint32_t return_address;
    bool is_direct;
} lint_known_site;

enum { LINT_KNOWN_SITES = 1021 };

typedef struct {
    lint_context context; /* first, so that a rule's context leads back here */
    lint_ledger *ledger;
    lint_result *result;
    ARRAY(lint_rule_status) rules;
    lint_rule_status *checking;        /* the rule whose check is running */
    const lint_pending_draw *finished; /* during LINT_ON_DRAWN */
    bool ignores_list, skips_draw;
    lint_known_site sites[LINT_KNOWN_SITES];
} lint_engine;

/* NULL past the last. */
const lint_family *lint_family_at(size_t index);

/* Adds a line unless it is there already or there are many, and takes it over either way. */
void lint_lines_add(lint_lines *lines, char *line);

#endif
