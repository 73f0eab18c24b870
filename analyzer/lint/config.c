#include "analyzer/lint/config.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/lint/lint.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    char *rules, *target;
    lint_severity severity;
    lint_scope scope;
    int rank; /* the higher wins */
} stored_setting;

struct lint_config {
    ARRAY(stored_setting) settings;
    ARRAY(lint_uncached) uncached;
    lint_severity fail_on; /* LINT_OFF: never */
    bool drops_notes;
};

lint_config *lint_config_new(void)
{
    lint_config *config = alloc_zeroed(1, sizeof *config);
    config->fail_on = LINT_WARNING;
    return config;
}

void lint_config_free(lint_config *config)
{
    if (!config)
        return;
    for (size_t i = 0; i < config->settings.count; i++) {
        free(config->settings.items[i].rules);
        free(config->settings.items[i].target);
    }
    for (size_t i = 0; i < config->uncached.count; i++)
        free(config->uncached.items[i].name);
    free(config->settings.items);
    free(config->uncached.items);
    free(config);
}

static bool matches(const char *pattern, const char *name)
{
    return name && (strcmp(pattern, name) == 0 || fnmatch(pattern, name, 0) == 0);
}

/* Rule names are lower case with dashes, however they are typed. */
static char *normal_rules(const char *typed)
{
    char *rules = alloc_string(typed);
    for (char *at = rules; *at; at++)
        *at = (char)(*at == '_' ? '-' : tolower((unsigned char)*at));
    return rules;
}

/* Paths are compared with forward slashes and no leading "./". */
static char *normal_path(const char *typed)
{
    char *path =
        alloc_string(typed + (typed[0] == '.' && typed[1] && strchr("/\\", typed[1]) ? 2 : 0));
    for (char *at = path; (at = strchr(at, '\\')) != NULL;)
        *at = '/';
    return path;
}

bool lint_config_add(lint_config *config, const lint_setting *setting, failure *why)
{
    char *rules = normal_rules(setting->rules);
    const lint_rule_info *rule = NULL;
    for (size_t i = 0; (rule = lint_rule_at(i)) != NULL && !matches(rules, rule->name);)
        i++;
    if (!rule) {
        free(rules);
        return lint_fail_unknown_rule(setting->rules, why);
    }
    bool narrow = setting->scope != LINT_SCOPE_RUN;
    *ARRAY_PUSH(&config->settings) = (stored_setting){
        .rules = rules,
        .target = setting->scope == LINT_SCOPE_SOURCE ? normal_path(setting->target)
                                                      : alloc_string(narrow ? setting->target : ""),
        .severity = setting->severity,
        .scope = setting->scope,
        .rank = 2 * setting->from_flag + narrow,
    };
    return true;
}

/* Reads a decimal or 0x number and the spaces around it. */
static bool read_number(const char **at, uint32_t *number)
{
    const char *start = *at + strspn(*at, " \t");
    char *end = NULL;
    errno = 0;
    unsigned long long value = strtoull(start, &end, strncasecmp(start, "0x", 2) == 0 ? 16 : 10);
    *at = end + strspn(end, " \t");
    *number = (uint32_t)value;
    return isdigit((unsigned char)*start) && errno == 0 && value <= UINT32_MAX;
}

static bool read_range(const char *at, lint_uncached *range)
{
    if (!read_number(&at, &range->address))
        return false;
    bool has_end = strncmp(at, "..", 2) == 0;
    if (!has_end && *at != '+')
        return false;
    at += has_end ? 2 : 1;
    if (!read_number(&at, &range->size) || *at || (has_end && range->size < range->address))
        return false;
    range->size -= has_end ? range->address : 0;
    return range->size > 0;
}

bool lint_config_add_uncached(lint_config *config, const char *typed, failure *why)
{
    lint_uncached range = {0};
    if (typed[0] && !isdigit((unsigned char)typed[0]))
        range.name = alloc_string(typed);
    else if (!read_range(typed, &range))
        return failure_set(why,
                           "'%s' is no range; write a symbol's name, 0x08a00000+1024 or "
                           "0x08a00000..0x08a00400",
                           typed);
    *ARRAY_PUSH(&config->uncached) = range;
    return true;
}

bool lint_config_set_fail_on(lint_config *config, const char *level, failure *why)
{
    lint_severity severity =
        strcasecmp(level, "never") == 0 ? LINT_OFF : lint_severity_named(level);
    if (severity == LINT_UNGRADED)
        return failure_set(why, "fail-on is note, warning, error or never, not '%s'", level);
    config->fail_on = severity;
    return true;
}

void lint_config_drop_notes(lint_config *config)
{
    config->drops_notes = true;
}

bool lint_config_fails(const lint_config *config, lint_severity severity)
{
    lint_severity line = config ? config->fail_on : LINT_WARNING;
    return line != LINT_OFF && severity >= line;
}

/* The pattern may name the file or a folder above it, from any folder down. */
static bool matches_path(const char *pattern, const char *compiled)
{
    if (!compiled)
        return false;
    char *path = normal_path(compiled);
    bool names_folder = pattern[0] && pattern[strlen(pattern) - 1] == '/';
    char *inside = text_format("%s%s*", pattern, names_folder ? "" : "/");
    bool found = false;
    for (const char *tail = path; tail && !found;) {
        found = matches(pattern, tail) || matches(inside, tail);
        tail = strchr(tail, '/');
        tail = tail ? tail + 1 : NULL;
    }
    free(inside);
    free(path);
    return found;
}

/* The data that the finding is about, or any function on the way to its call. */
static bool matches_symbol(const char *pattern, const lint_finding *finding)
{
    bool found = false;
    if (finding->symbol) {
        char *name = alloc_string(finding->symbol);
        char *offset = strstr(name, "+0x");
        if (offset)
            *offset = '\0';
        found = matches(pattern, name);
        free(name);
    }
    for (size_t i = 0; finding->blamed && i < finding->blamed->depth && !found; i++)
        found = matches(pattern, finding->blamed->stack[i].function);
    return found;
}

/* Without a finding, only settings for the whole run apply. */
static bool applies(const stored_setting *setting, const lint_finding *finding)
{
    if (setting->scope == LINT_SCOPE_RUN || !finding)
        return setting->scope == LINT_SCOPE_RUN;
    if (setting->scope == LINT_SCOPE_SYMBOL)
        return matches_symbol(setting->target, finding);
    const lint_frame *frame = lint_site_frame(finding->blamed);
    return frame && (matches_path(setting->target, frame->file) ||
                     matches_path(setting->target, frame->path));
}

static const stored_setting *winner(const lint_config *config, const lint_rule_info *rule,
                                    const lint_finding *finding)
{
    const stored_setting *best = NULL;
    for (size_t i = 0; config && i < config->settings.count; i++) {
        const stored_setting *setting = &config->settings.items[i];
        if ((!best || setting->rank >= best->rank) && matches(setting->rules, rule->name) &&
            applies(setting, finding))
            best = setting;
    }
    return best;
}

bool lint_config_is_off(const lint_config *config, const lint_rule_info *rule)
{
    const stored_setting *general = winner(config, rule, NULL);
    if (!general || general->severity != LINT_OFF)
        return false;
    for (size_t i = 0; i < config->settings.count; i++) {
        const stored_setting *setting = &config->settings.items[i];
        if (setting->rank > general->rank && setting->severity != LINT_OFF &&
            matches(setting->rules, rule->name))
            return false;
    }
    return true;
}

lint_severity lint_config_grade(const lint_config *config, const lint_finding *finding)
{
    const stored_setting *setting = winner(config, finding->rule, finding);
    lint_severity severity = setting && setting->severity ? setting->severity : finding->severity;
    return severity == LINT_NOTE && config && config->drops_notes ? LINT_OFF : severity;
}

size_t lint_config_uncached(const lint_config *config, const lint_uncached **ranges)
{
    *ranges = config ? config->uncached.items : NULL;
    return config ? config->uncached.count : 0;
}

bool lint_config_read_level(const char *typed, lint_severity *severity, failure *why)
{
    *severity = lint_severity_named(typed);
    if (*severity != LINT_UNGRADED || strcasecmp(typed, "on") == 0)
        return true;
    return failure_set(why, "a rule is off, on, note, warning or error, not '%s'", typed);
}
