/* The rules' explanations, from their tables: for `gescope explain`, SARIF and docs/rules.md. Each
 * string is for the caller to free. */
#ifndef GESCOPE_ANALYZER_REPORT_MANUAL_H
#define GESCOPE_ANALYZER_REPORT_MANUAL_H

#include "analyzer/lint/lint.h"

char *report_rule_text(const lint_rule_info *rule);
char *report_rule_markdown(const lint_rule_info *rule);

/* One line for each rule. */
char *report_rules_text(void);

/* The whole of docs/rules.md. */
char *report_rules_markdown(void);

#endif
