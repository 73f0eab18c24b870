/* Lints a trace: replays it once, past every rule, and gives what they found.
 *
 * One mistake is one finding, however many draws and frames repeat it, and memory does not grow
 * with the number of frames. To write a rule, see rule.h. */
#ifndef GESCOPE_ANALYZER_LINT_LINT_H
#define GESCOPE_ANALYZER_LINT_LINT_H

#include "analyzer/lint/config.h"
#include "analyzer/lint/finding.h"
#include "analyzer/trace/trace.h"

struct program;

typedef struct lint_options {
    struct program *program;   /* the user's binary, or null; lint binds it to the trace */
    const lint_config *config; /* or null */
    bool pictures;             /* keep the textures that findings are about */

    /* Called now and then with how much is done, from 0 to 1. Returning false stops the run. */
    bool (*progress)(void *user, double done);
    void *user;
} lint_options;

/* A rule that could not run on this input. */
typedef struct lint_skipped {
    const lint_rule_info *rule;
    const char *reason; /* "a PPSSPP dump holds no calls"; equal reasons are the same pointer */
} lint_skipped;

typedef struct lint_lines {
    char **items;
    size_t count, capacity;
} lint_lines;

typedef struct lint_result {
    char *file;              /* the input's name, as given */
    lint_finding **findings; /* errors and warnings as they happen, then notes by rule and size */
    size_t finding_count;
    size_t silenced; /* findings that a setting for their symbol or source file switched off */
    lint_skipped *skipped;
    size_t skipped_count;
    lint_lines warnings; /* what is wrong with the input: a cut file, another build's binary */
    lint_lines remarks;  /* the limits of the check */
    bool is_partial; /* the replay passed a limit after something was found; a warning says which */
    uint32_t frames;
    uint64_t draws;
} lint_result;

/* Null, with the cause in `why`, if the trace cannot be replayed or the run was stopped. */
lint_result *lint_run(const trace *recording, const lint_options *options, failure *why);
void lint_result_free(lint_result *result);

/* How many findings have this severity. */
size_t lint_result_count(const lint_result *result, lint_severity severity);

/* Every rule, family by family; null past the last. */
const lint_rule_info *lint_rule_at(size_t index);
const lint_rule_info *lint_rule_named(const char *name);

/* Says that there is no such rule, and which may be meant. Returns false. */
bool lint_fail_unknown_rule(const char *name, failure *why);

/* The title of the family that a rule belongs to: "Cache". */
const char *lint_rule_family(const lint_rule_info *rule);

#endif
