/* What the subcommands of `gescope` share. Each is one cli_command, from which its arguments are
 * parsed and its help is printed. */
#ifndef GESCOPE_ANALYZER_CLI_CLI_H
#define GESCOPE_ANALYZER_CLI_CLI_H

#include "analyzer/base/failure.h"
#include "analyzer/trace/trace.h"

#include <stdio.h>

typedef enum { CLI_CLEAN = 0, CLI_FOUND = 1, CLI_FAILED = 2 } cli_status;

typedef struct {
    const char *name;  /* without the dashes */
    char letter;       /* or 0 */
    const char *value; /* "N", "FILE", or the choices as "text|json"; NULL for a switch */
    const char *help;
} cli_option;

#define CLI_MEMBER_OPTION                               \
    {                                                   \
        "member", 0, "NAME", "the file to use in a zip" \
    }

typedef struct cli_args cli_args;

typedef struct {
    const char *name;
    const char *usage; /* what follows the name: "FILE -o OUT.png" */
    const char *summary;
    const cli_option *options; /* ends with a zeroed one; NULL leaves the arguments unparsed */
    size_t min_operands, max_operands;
    /* On CLI_FAILED, main prints `why` unless it is empty. */
    cli_status (*run)(const cli_args *args, failure *why);
} cli_command;

typedef struct {
    const cli_option *option;
    const char *value; /* "" for a switch */
} cli_setting;

struct cli_args {
    const cli_command *command;
    const char *program; /* argv[0] */
    char **raw;          /* the arguments after the command's name, ending with NULL */
    const char **operands;
    size_t operand_count;
    cli_setting *settings; /* in the order given; a value with choices is one of them */
    size_t setting_count;
    bool wants_help;
};

extern const cli_command cli_info, cli_lint, cli_render, cli_dump, cli_export, cli_diff,
    cli_convert, cli_inject, cli_explain, cli_view;

bool cli_parse(cli_args *args, const cli_command *command, char **raw, failure *why);
void cli_args_free(cli_args *args);
void cli_print_help(FILE *stream, const cli_command *command);

/* The option's last value, or NULL if it was not given. */
const char *cli_value(const cli_args *args, const char *name);

/* Whether the option's last value is `value`. */
bool cli_is(const cli_args *args, const char *name, const char *value);

/* Reads a whole number from 0 up, and leaves `number` alone if the option was not given. */
bool cli_number(const cli_args *args, const char *name, uint32_t *number, failure *why);

/* The value of --output. Fails if it is missing but `required`, or is one of the operands. */
bool cli_output_path(const cli_args *args, bool required, const char **path, failure *why);

/* trace_open(), which also prints the trace's warnings on standard error. */
trace *cli_open_trace(const char *path, const char *member, failure *why);

/* Prints "gescope: message" on standard error, made safe. */
void cli_print_failure(const failure *why);

/* Whether `stream` is a terminal that wants colour (NO_COLOR and TERM=dumb say no). */
bool cli_wants_color(FILE *stream);

/* A line on standard error that appears when a run takes long, and only on a terminal. */
typedef struct {
    const char *label;
    double next_time;
    bool enabled, shown;
} cli_progress;

cli_progress cli_progress_start(const char *label);
void cli_progress_update(cli_progress *progress, double fraction); /* cheap enough for each step */
void cli_progress_end(cli_progress *progress);

/* Seconds on a clock that never goes back. */
double cli_now(void);

#endif
