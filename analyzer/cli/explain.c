/* `gescope explain`: why a rule exists, with wrong and right code. */
#include "analyzer/cli/cli.h"
#include "analyzer/report/manual.h"

#include <stdlib.h>

static cli_status run_explain(const cli_args *args, failure *why)
{
    bool markdown = cli_is(args, "format", "markdown");
    char *page = NULL;
    if (args->operand_count == 0) {
        page = markdown ? report_rules_markdown() : report_rules_text();
    } else {
        const lint_rule_info *rule = lint_rule_named(args->operands[0]);
        if (!rule) {
            lint_fail_unknown_rule(args->operands[0], why);
            return CLI_FAILED;
        }
        page = markdown ? report_rule_markdown(rule) : report_rule_text(rule);
    }
    fputs(page, stdout);
    free(page);
    return CLI_CLEAN;
}

static const cli_option options[] = {
    {"format", 0, "text|markdown", "how to write it (default: text)"},
    {0},
};

const cli_command cli_explain = {
    .name = "explain",
    .usage = "[RULE]",
    .summary = "list lint's rules, or give one's reason with wrong and right code",
    .options = options,
    .max_operands = 1,
    .run = run_explain,
};
