/* The `gescope` command: picks a subcommand from the table and runs it. */
#include "analyzer/cli/cli.h"

#include "analyzer/base/alloc.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#pragma weak cli_info
#pragma weak cli_lint
#pragma weak cli_render
#pragma weak cli_dump
#pragma weak cli_export
#pragma weak cli_diff
#pragma weak cli_convert
#pragma weak cli_inject
#pragma weak cli_explain
#pragma weak cli_view

static const cli_command *const commands[] = {
    &cli_info, &cli_lint,    &cli_render, &cli_dump,    &cli_export,
    &cli_diff, &cli_convert, &cli_inject, &cli_explain, &cli_view,
};

static const cli_command *find_command(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i] && strcmp(commands[i]->name, name) == 0)
            return commands[i];
    }
    return NULL;
}

static void print_overview(FILE *stream)
{
    fputs("Usage: gescope COMMAND [ARGUMENTS]\n\n"
          "Finds out why a PSP program draws the wrong picture.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (commands[i])
            fprintf(stream, "  %-9s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\nA FILE is a .getrace, a PPSSPP .ppdmp, or a zip of either.\n"
          "'gescope COMMAND --help' lists a command's options.\n"
          "Exit status: 0 clean, 1 findings or differences, 2 bad input or usage.\n",
          stream);
}

static cli_status run_command(const cli_command *command, const char *program, char **raw,
                              failure *why)
{
    cli_args args = {.program = program};
    cli_status status = CLI_CLEAN;
    if (!cli_parse(&args, command, raw, why)) {
        failure cause = *why;
        failure_set(why, "%s; see 'gescope %s --help'", cause.message, command->name);
        status = CLI_FAILED;
    } else if (args.wants_help) {
        cli_print_help(stdout, command);
    } else {
        status = command->run(&args, why);
    }
    cli_args_free(&args);
    return status;
}

static cli_status run(int argc, char **argv, failure *why)
{
    if (argc < 2) {
        print_overview(stderr);
        return CLI_FAILED;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("gescope %s (trace format %d)\n", GESCOPE_VERSION, TRACE_VERSION);
        return CLI_CLEAN;
    }
    bool wants_help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
                      strcmp(argv[1], "help") == 0;
    if (wants_help && argc == 2) {
        print_overview(stdout);
        return CLI_CLEAN;
    }
    const char *name = argv[wants_help ? 2 : 1];
    const cli_command *command = find_command(name);
    if (!command) {
        failure_set(why, "there is no command '%s'; see 'gescope --help'", name);
        return CLI_FAILED;
    }
    char help[] = "--help";
    char *ask_for_help[] = {help, NULL};
    return run_command(command, argv[0], wants_help ? ask_for_help : argv + 2, why);
}

int main(int argc, char **argv)
{
    /* Past a limit on file size a write then fails, and the unfinished file is removed. A closed
     * pipe keeps its default, which ends the command quietly, as `gescope dump | head` expects. */
    signal(SIGXFSZ, SIG_IGN);

    failure why = {{0}};
    cli_status status = run(argc, argv, &why);
    if (status != CLI_FAILED && (fflush(stdout) != 0 || ferror(stdout))) {
        failure_set(&why, "standard output: cannot write it: %s", strerror(errno));
        status = CLI_FAILED;
    }
    if (status == CLI_FAILED && why.message[0])
        cli_print_failure(&why);
    return (int)status;
}
