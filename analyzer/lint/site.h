/* From a recorded call to the place in the user's source that made it. */
#ifndef GESCOPE_ANALYZER_LINT_SITE_H
#define GESCOPE_ANALYZER_LINT_SITE_H

#include "analyzer/lint/rule.h"

/* With its call stack; NULL for a null call. */
lint_site *lint_site_new(struct program *program, const ge_call *call, const char *role);

/* Equal for calls from one source line or, where lines are unknown, from one instruction.
 * `is_direct` says that no library came between, so that the return address alone decides it. */
uint64_t lint_site_identity(struct program *program, const ge_call *call, bool *is_direct);

#endif
