#include "analyzer/report/manual.h"

#include "analyzer/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { TERMINAL_WIDTH = 78, PAGE_WIDTH = 100 };

static void add_wrapped(text *to, const char *paragraphs, size_t width)
{
    size_t column = 0;
    for (const char *at = paragraphs; *at;) {
        size_t length = strcspn(at, " \n");
        if (column > 0) {
            bool fits = column + 1 + length <= width;
            text_add(to, fits ? " " : "\n");
            column = fits ? column + 1 : 0;
        }
        text_append(to, at, length);
        column += length;
        for (at += length; *at == ' ' || *at == '\n'; at++) {
            if (*at == '\n') {
                text_add(to, "\n");
                column = 0;
            }
        }
    }
    text_add(to, "\n");
}

static void add_indented(text *to, const char *code)
{
    while (*code) {
        int length = (int)strcspn(code, "\n");
        text_add(to, "%s%.*s\n", length ? "    " : "", length, code);
        code += length + (code[length] == '\n');
    }
}

static const char *needs_of(const lint_rule_info *rule)
{
    if (rule->needs & LINT_NEEDS_EXTENTS)
        return "a .getrace and buffer sizes (--elf, the heap or named buffers)";
    if (rule->needs & LINT_NEEDS_GU_CALLS)
        return "a .getrace with sceGu calls";
    return rule->needs ? "a .getrace" : "a .getrace or a .ppdmp";
}

char *report_rule_text(const lint_rule_info *rule)
{
    text page = {0};
    char *title =
        text_format("%s (%s): %s", rule->name, lint_severity_name(rule->severity), rule->summary);
    add_wrapped(&page, title, TERMINAL_WIDTH);
    free(title);
    text_add(&page, "\n");
    add_wrapped(&page, rule->reason, TERMINAL_WIDTH);
    text_add(&page, "\nWrong:\n\n");
    add_indented(&page, rule->wrong);
    text_add(&page, "\nRight:\n\n");
    add_indented(&page, rule->right);
    text_add(&page, "\nRuns on %s.\n", needs_of(rule));
    return page.bytes;
}

char *report_rule_markdown(const lint_rule_info *rule)
{
    text page = {0};
    char *lead = text_format("%c%s. Usual severity: %s. Runs on %s.",
                             toupper((unsigned char)rule->summary[0]), rule->summary + 1,
                             lint_severity_name(rule->severity), needs_of(rule));
    text_add(&page, "### %s\n\n", rule->name);
    add_wrapped(&page, lead, PAGE_WIDTH);
    free(lead);
    text_add(&page, "\n");
    add_wrapped(&page, rule->reason, PAGE_WIDTH);
    text_add(&page, "\nWrong:\n\n```c\n%s```\n\nRight:\n\n```c\n%s```\n", rule->wrong, rule->right);
    return page.bytes;
}

static bool opens_family(size_t index)
{
    return index == 0 || strcmp(lint_rule_family(lint_rule_at(index)),
                                lint_rule_family(lint_rule_at(index - 1))) != 0;
}

char *report_rules_text(void)
{
    text page = {0};
    const lint_rule_info *rule = NULL;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++) {
        if (opens_family(i))
            text_add(&page, "%s%s\n", i ? "\n" : "", lint_rule_family(rule));
        text_add(&page, "  %-23s %-8s %s\n", rule->name, lint_severity_name(rule->severity),
                 rule->summary);
    }
    text_add(&page, "\n'gescope explain RULE' gives a rule's reason, with wrong and right code.\n");
    return page.bytes;
}

char *report_rules_markdown(void)
{
    text page = {0};
    text_add(&page,
             "# Rules\n\n"
             "<!-- Made from the tables in analyzer/lint/rules/ by `make rules-page`. -->\n\n");
    add_wrapped(&page,
                "An error will corrupt the picture or hang a PSP, a warning probably will, and a "
                "note is advice. A finding can be graded below or above its rule, by the strength "
                "of its evidence. `gescope explain RULE` prints a rule's section, and "
                "[linting.md](linting.md) shows how to switch it off.",
                PAGE_WIDTH);
    text_add(&page, "\n| Rule | Severity | Runs on a dump | Finds |\n|---|---|---|---|\n");
    const lint_rule_info *rule = NULL;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++)
        text_add(&page, "| [%s](#%s) | %s | %s | %s |\n", rule->name, rule->name,
                 lint_severity_name(rule->severity), rule->needs ? "no" : "yes", rule->summary);
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL; i++) {
        if (opens_family(i))
            text_add(&page, "\n## %s\n", lint_rule_family(rule));
        char *section = report_rule_markdown(rule);
        text_add(&page, "\n%s", section);
        free(section);
    }
    return page.bytes;
}
