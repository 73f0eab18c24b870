/* The user's settings for lint: rules switched off or regraded, for the run or for one symbol or
 * source file, and memory that is written uncached. They come from a file and from flags.
 *
 * Where settings disagree a flag beats the file, then a narrow setting beats one for the whole
 * run, then the later beats the earlier. Every query takes a null config, which sets nothing. */
#ifndef GESCOPE_ANALYZER_LINT_CONFIG_H
#define GESCOPE_ANALYZER_LINT_CONFIG_H

#include "analyzer/base/failure.h"
#include "analyzer/lint/finding.h"

#define LINT_CONFIG_NAME "gescope-lint.ini"

typedef struct lint_config lint_config;

typedef enum lint_scope { LINT_SCOPE_RUN, LINT_SCOPE_SYMBOL, LINT_SCOPE_SOURCE } lint_scope;

typedef struct lint_setting {
    const char *rules; /* a rule's name, or a pattern such as "perf-*" */
    lint_severity severity;
    lint_scope scope;
    const char *target; /* a pattern for the symbol or the source file */
    bool from_flag;
} lint_setting;

/* Either a symbol or named buffer, or a range of addresses. */
typedef struct lint_uncached {
    char *name;
    uint32_t address, size;
} lint_uncached;

lint_config *lint_config_new(void);
void lint_config_free(lint_config *config);

/* Reads a file in UTF-8 or UTF-16, with any line ends. An error names the file and the line. */
bool lint_config_read(lint_config *config, const char *path, failure *why);

/* Reads the nearest LINT_CONFIG_NAME in the current folder or above it, if there is one. */
bool lint_config_read_nearest(lint_config *config, failure *why);

/* Fails if no rule matches. The strings are copied. */
bool lint_config_add(lint_config *config, const lint_setting *setting, failure *why);

/* Takes "off", "note", "warning", "error", or "on" for each finding's own severity. */
bool lint_config_read_level(const char *typed, lint_severity *severity, failure *why);

/* Takes "NAME", "ADDRESS+SIZE" or "FIRST..END". */
bool lint_config_add_uncached(lint_config *config, const char *typed, failure *why);

/* Takes "note", "warning", "error" or "never". */
bool lint_config_set_fail_on(lint_config *config, const char *level, failure *why);

/* Switches off every finding that ends up as a note. */
void lint_config_drop_notes(lint_config *config);

/* Whether a finding of this severity makes the run fail. */
bool lint_config_fails(const lint_config *config, lint_severity severity);

/* Whether the rule is off for every symbol and source file, so that it need not run. */
bool lint_config_is_off(const lint_config *config, const lint_rule_info *rule);

/* The severity that the user wants for a finding; its own if no setting applies. */
lint_severity lint_config_grade(const lint_config *config, const lint_finding *finding);

size_t lint_config_uncached(const lint_config *config, const lint_uncached **ranges);

#endif
