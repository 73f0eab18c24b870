/* `gescope lint`: finds the mistakes in recordings. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/output.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/cli.h"
#include "analyzer/program/program.h"
#include "analyzer/report/report.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lint_options options;
    report *out;
    bool found, failed;
} linting;

/* Reads the "symbol:NAME" or "source:FILE" after an @. */
static bool read_scope(const char *typed, lint_setting *setting, failure *why)
{
    const char *colon = strchr(typed, ':');
    setting->target = colon ? colon + 1 : "";
    if (strncmp(typed, "symbol:", strlen("symbol:")) == 0 && *setting->target)
        setting->scope = LINT_SCOPE_SYMBOL;
    else if (strncmp(typed, "source:", strlen("source:")) == 0 && *setting->target)
        setting->scope = LINT_SCOPE_SOURCE;
    else
        return failure_set(why, "after @ comes symbol:NAME or source:FILE, not '%s'", typed);
    return true;
}

/* Cuts a string at the first `separator`, and gives what followed it or NULL. */
static char *split(char *string, char separator)
{
    char *at = strchr(string, separator);
    if (at)
        *at++ = '\0';
    return at;
}

/* Takes "RULE,RULE=LEVEL@SCOPE" or, with a `level` of the flag's own, "RULE,RULE@SCOPE". */
static bool add_settings(lint_config *config, const char *typed, const char *level, failure *why)
{
    char *rules = alloc_string(typed);
    const char *scope = split(rules, '@');
    level = level ? level : split(rules, '=');
    lint_setting setting = {.from_flag = true};
    bool sound = level ? lint_config_read_level(level, &setting.severity, why)
                       : failure_set(why, "expected RULE=LEVEL, as in %s=warning", rules);
    sound = sound && (!scope || read_scope(scope, &setting, why));
    for (char *rule = rules; rule && sound;) {
        setting.rules = rule + strspn(rule, " ");
        rule = split(rule, ',');
        sound = lint_config_add(config, &setting, why);
    }
    free(rules);
    return sound;
}

static bool apply_flag(lint_config *config, const cli_setting *flag, failure *why)
{
    const char *name = flag->option->name;
    if (strcmp(name, "only") == 0)
        return add_settings(config, flag->value, "on", why);
    if (strcmp(name, "disable") == 0)
        return add_settings(config, flag->value, "off", why);
    if (strcmp(name, "severity") == 0)
        return add_settings(config, flag->value, NULL, why);
    if (strcmp(name, "uncached") == 0)
        return lint_config_add_uncached(config, flag->value, why);
    if (strcmp(name, "fail-on") == 0)
        return lint_config_set_fail_on(config, flag->value, why);
    if (strcmp(name, "no-notes") == 0)
        lint_config_drop_notes(config);
    return true;
}

static bool configure(lint_config *config, const cli_args *args, failure *why)
{
    const char *path = cli_value(args, "config");
    if (path ? !lint_config_read(config, path, why)
             : !cli_value(args, "no-config") && !lint_config_read_nearest(config, why))
        return false;
    if (cli_value(args, "only") && !add_settings(config, "*", "off", why))
        return false;
    for (size_t i = 0; i < args->setting_count; i++) {
        if (!apply_flag(config, &args->settings[i], why)) {
            failure cause = *why;
            return failure_set(why, "--%s: %s", args->settings[i].option->name, cause.message);
        }
    }
    return true;
}

static bool show_progress(void *user, double done)
{
    cli_progress_update(user, done);
    return true;
}

static void give_up_on_input(linting *job, const failure *why)
{
    cli_print_failure(why);
    report_add_failure(job->out, why);
    job->failed = true;
}

static void take_result(linting *job, const lint_result *result, const trace *recording)
{
    for (size_t i = 0; i < result->warnings.count; i++) {
        failure warning;
        failure_set(&warning, "%s: warning: %s", result->file, result->warnings.items[i]);
        cli_print_failure(&warning);
    }
    report_add(job->out, result, recording);
    bool found = false;
    for (size_t i = 0; i < result->finding_count; i++)
        found |= lint_config_fails(job->options.config, result->findings[i]->severity);
    job->found |= found;
    /* A file that was not checked to its end never passes. */
    job->failed |= result->is_partial && !found;
}

static void lint_member(linting *job, const char *path, const char *member)
{
    failure why;
    trace *recording = trace_open(path, member, &why);
    if (!recording) {
        give_up_on_input(job, &why);
        return;
    }
    cli_progress progress = cli_progress_start("linting");
    lint_options options = job->options;
    options.progress = show_progress;
    options.user = &progress;
    lint_result *result = lint_run(recording, &options, &why);
    cli_progress_end(&progress);
    if (result)
        take_result(job, result, recording);
    else
        give_up_on_input(job, &why);
    lint_result_free(result);
    trace_close(recording);
}

static void lint_file(linting *job, const char *path, const char *member)
{
    failure why;
    trace_members members = {0};
    if (member)
        lint_member(job, path, member);
    else if (!trace_list_members(path, &members, &why))
        give_up_on_input(job, &why);
    for (size_t i = 0; i < members.count; i++)
        lint_member(job, path, members.names[i]);
    trace_members_free(&members);
}

/* Without --format, the name of the output says which is wanted. */
static const report_format *choose_format(const cli_args *args, const char *path)
{
    static const struct {
        const char *name;
        const report_format *format;
    } formats[] = {{"json", &report_json}, {"sarif", &report_sarif}, {"html", &report_html}};
    const char *name = cli_value(args, "format");
    const char *dot = path ? strrchr(path, '.') : NULL;
    name = name ? name : dot ? dot + 1 : "";
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcmp(name, formats[i].name) == 0)
            return formats[i].format;
    return &report_text;
}

static cli_status lint_all(linting *job, const cli_args *args, failure *why)
{
    const char *path = NULL;
    output file;
    if (!cli_output_path(args, false, &path, why) ||
        !output_spares(path, cli_value(args, "elf"), why) ||
        !output_spares(path, cli_value(args, "config"), why) || !output_open(&file, path, why))
        return CLI_FAILED;
    const report_format *format = choose_format(args, path);
    bool color = cli_is(args, "color", "always") ||
                 (!cli_is(args, "color", "never") && cli_wants_color(file.stream));
    job->options.pictures = format == &report_html;
    job->out = report_new(format, file.stream,
                          (report_style){color, cli_value(args, "all-notes") != NULL});
    for (size_t i = 0; i < args->operand_count; i++)
        lint_file(job, args->operands[i], cli_value(args, "member"));

    if (!report_finish(job->out))
        output_abandon(&file);
    else if (!output_commit(&file, why))
        return CLI_FAILED;
    return job->failed ? CLI_FAILED : job->found ? CLI_FOUND : CLI_CLEAN;
}

static cli_status run_lint(const cli_args *args, failure *why)
{
    lint_config *config = lint_config_new();
    linting job = {.options.config = config};
    const char *elf = cli_value(args, "elf");
    bool ready = configure(config, args, why) &&
                 (!elf || (job.options.program = program_open(elf, why)) != NULL);
    cli_status status = ready ? lint_all(&job, args, why) : CLI_FAILED;
    program_close(job.options.program);
    lint_config_free(config);
    return status;
}

static const cli_option options[] = {
    {"elf", 0, "PROGRAM", "the recorded ELF, PRX or EBOOT.PBP, for source lines and symbols"},
    {"format", 0, "text|json|sarif|html", "how to report (default: as OUT ends, else text)"},
    {"output", 'o', "OUT", "write the report to a file"},
    CLI_MEMBER_OPTION,
    {"fail-on", 0, "note|warning|error|never", "what makes the exit status 1 (default: warning)"},
    {"disable", 0, "RULES", "switch rules off: 'perf-*,clip-dropped'"},
    {"only", 0, "RULES", "switch all other rules off"},
    {"severity", 0, "RULES=LEVEL",
     "regrade; here and above, add @symbol:NAME or @source:FILE to narrow"},
    {"all-notes", 0, NULL, "print every note, and not just each rule's largest"},
    {"no-notes", 0, NULL, "report errors and warnings only"},
    {"uncached", 0, "RANGE", "a symbol, or ADDRESS+SIZE, that is only written uncached"},
    {"config", 0, "FILE", "settings (default: the nearest " LINT_CONFIG_NAME ")"},
    {"no-config", 0, NULL, "look for no " LINT_CONFIG_NAME},
    {"color", 0, "auto|always|never", "colour the text (default: on a terminal)"},
    {0},
};

const cli_command cli_lint = {
    .name = "lint",
    .usage = "FILE... [--elf PROGRAM]",
    .summary = "find the mistakes in recordings, with their source lines and fixes",
    .options = options,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run_lint,
};
