/* Lints a recording on a thread of its own, so that a long one can be looked at meanwhile. */
#ifndef GESCOPE_ANALYZER_INSPECT_FINDINGS_H
#define GESCOPE_ANALYZER_INSPECT_FINDINGS_H

#include "analyzer/inspect/session.h"
#include "analyzer/lint/lint.h"

typedef struct inspect_linter inspect_linter;

/* Opens the files of `options` again for itself. Fails if lint's settings are bad. */
inspect_linter *inspect_linter_start(const inspect_options *options, failure *why);

/* Stops it if it is still running. */
void inspect_linter_free(inspect_linter *linter);

/* True once it is done. With `wait`, that is always. */
bool inspect_linter_poll(inspect_linter *linter, bool wait);
int inspect_linter_percent(const inspect_linter *linter);

/* Both are NULL until a poll has said that it is done, and then one of them is. */
const lint_result *inspect_linter_result(const inspect_linter *linter);
const char *inspect_linter_failure(const inspect_linter *linter);

/* The first action that a finding touches; its frame must be the selected one. */
uint32_t inspect_action_of_finding(inspect_session *session, const lint_finding *finding);

/* Whether a finding is about an action of the selected frame. */
bool inspect_finding_touches(inspect_session *session, const lint_finding *finding,
                             uint32_t action);

/* For each action of the selected frame, the worst lint_severity that touches it, or 0. The caller
 * frees them. `result` may be NULL. */
uint8_t *inspect_severities(inspect_session *session, const lint_result *result);

#endif
