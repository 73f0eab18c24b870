/* Parsing a subcommand's arguments, and printing its help, from its cli_command. */
#include "analyzer/cli/cli.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

/* `argument` is --name, --name=value, -x or -xvalue. */
static const cli_option *find_option(const cli_command *command, const char *argument,
                                     const char **attached)
{
    bool is_long = argument[1] == '-';
    size_t length = strcspn(argument + 2, "=");
    for (const cli_option *option = command->options; option && option->name; option++) {
        if (is_long && strlen(option->name) == length &&
            strncmp(option->name, argument + 2, length) == 0) {
            *attached = argument[2 + length] == '=' ? argument + 3 + length : NULL;
            return option;
        }
        if (!is_long && option->letter == argument[1]) {
            *attached = argument[2] ? argument + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static bool is_choice(const char *choices, const char *value)
{
    for (const char *at = choices; *at;) {
        size_t length = strcspn(at, "|");
        if (length == strlen(value) && strncmp(at, value, length) == 0)
            return true;
        at += length + (at[length] == '|');
    }
    return false;
}

static bool parse_option(cli_args *args, char ***next, failure *why)
{
    const char *argument = *(*next)++;
    const char *value = NULL;
    const cli_option *option = find_option(args->command, argument, &value);
    if (!option)
        return failure_set(why, "%s has no option %s", args->command->name, argument);
    if (!option->value && value)
        return failure_set(why, "--%s takes no value", option->name);
    if (option->value && !value && **next)
        value = *(*next)++;
    if (option->value && (!value || !*value))
        return failure_set(why, "--%s needs a value: %s", option->name, option->value);
    if (option->value && strchr(option->value, '|') && !is_choice(option->value, value))
        return failure_set(why, "--%s takes %s, not '%s'", option->name, option->value, value);
    args->settings[args->setting_count++] = (cli_setting){option, value ? value : ""};
    return true;
}

bool cli_parse(cli_args *args, const cli_command *command, char **raw, failure *why)
{
    size_t count = 0;
    while (raw[count])
        count++;
    args->command = command;
    args->raw = raw;
    args->operands = alloc_zeroed(count, sizeof *args->operands);
    args->settings = alloc_zeroed(count, sizeof *args->settings);

    if (!command->options)
        return true;

    bool options_ended = false;
    for (char **next = raw; *next;) {
        if (options_ended || (*next)[0] != '-' || (*next)[1] == '\0') {
            args->operands[args->operand_count++] = *next++;
        } else if (strcmp(*next, "--") == 0) {
            options_ended = true;
            next++;
        } else if (strcmp(*next, "--help") == 0 || strcmp(*next, "-h") == 0) {
            args->wants_help = true;
            return true;
        } else if (!parse_option(args, &next, why)) {
            return false;
        }
    }
    if (args->operand_count > command->max_operands)
        return failure_set(why, "unexpected argument '%s'", args->operands[command->max_operands]);
    if (args->operand_count < command->min_operands)
        return failure_set(why, "%s needs %s", command->name, command->usage);
    return true;
}

void cli_args_free(cli_args *args)
{
    free(args->operands);
    free(args->settings);
}

void cli_print_help(FILE *stream, const cli_command *command)
{
    fprintf(stream, "Usage: gescope %s %s\n\n%c%s.\n", command->name, command->usage,
            command->summary[0] - 'a' + 'A', command->summary + 1);
    if (command->options && command->options->name)
        fputs("\nOptions:\n", stream);
    for (const cli_option *option = command->options; option && option->name; option++) {
        int width =
            option->letter ? fprintf(stream, "  -%c, ", option->letter) : fprintf(stream, "      ");
        width += fprintf(stream, "--%s%s%s", option->name, option->value ? " " : "",
                         option->value ? option->value : "");
        if (width >= HELP_COLUMN - 1) {
            fputc('\n', stream);
            width = 0;
        }
        fprintf(stream, "%*s%s\n", HELP_COLUMN - width, "", option->help);
    }
}

const char *cli_value(const cli_args *args, const char *name)
{
    for (size_t i = args->setting_count; i > 0; i--) {
        if (strcmp(args->settings[i - 1].option->name, name) == 0)
            return args->settings[i - 1].value;
    }
    return NULL;
}

bool cli_is(const cli_args *args, const char *name, const char *value)
{
    const char *given = cli_value(args, name);
    return given && strcmp(given, value) == 0;
}

bool cli_number(const cli_args *args, const char *name, uint32_t *number, failure *why)
{
    const char *value = cli_value(args, name);
    if (!value)
        return true;
    errno = 0;
    unsigned long long parsed = strtoull(value, NULL, 10);
    if (value[strspn(value, "0123456789")] != '\0' || errno != 0 || parsed > INT32_MAX)
        return failure_set(why, "--%s takes a whole number from 0 to %d, not '%s'", name, INT32_MAX,
                           value);
    *number = (uint32_t)parsed;
    return true;
}

bool cli_output_path(const cli_args *args, bool required, const char **path, failure *why)
{
    *path = cli_value(args, "output");
    if (!*path && required)
        return failure_set(why, "-o is missing: gescope %s %s", args->command->name,
                           args->command->usage);
    for (size_t i = 0; i < args->operand_count; i++) {
        if (!output_spares(*path, args->operands[i], why))
            return false;
    }
    return true;
}
