/* gescope inject: a copy of a program with the recorder inside. */
#include "analyzer/cli/cli.h"

#include "analyzer/base/input.h"
#include "analyzer/base/output.h"
#include "analyzer/program/binary.h"
#include "analyzer/program/inject/inject.h"

#include <stdlib.h>
#include <string.h>

static bool read_count(const cli_args *args, const char *name, uint32_t least, int32_t *count,
                       failure *why)
{
    uint32_t number = 0;
    *count = -1;
    if (!cli_value(args, name))
        return true;
    if (!cli_number(args, name, &number, why))
        return false;
    if (number < least || number > INT32_MAX)
        return failure_set(why, "--%s takes a number from %u to %d", name, least, INT32_MAX);
    *count = (int32_t)number;
    return true;
}

static void print_summary(const char *path, struct inject_options options,
                          const struct inject_result *result)
{
    text_print_safe(stdout, path);
    printf(": hooked %u system and %u sceGu function%s, adding %u KiB\n", result->system_hooks,
           result->gu_hooks, text_plural(result->gu_hooks), (result->added_memory + 1023) / 1024);
    if (result->gu_hooks == 0)
        puts("  There are no libpspgu symbols, so call sites will come from unwinding.");
    if (options.first_frame < 0 && options.frames < 0)
        puts("  Start a capture with the buttons, or with a gescope.ini beside the program.");
}

static cli_status run(const cli_args *args, failure *why)
{
    struct inject_options options;
    const char *path;
    if (!cli_output_path(args, true, &path, why) ||
        !read_count(args, "first-frame", 0, &options.first_frame, why) ||
        !read_count(args, "frames", 1, &options.frames, why))
        return CLI_FAILED;
    size_t size;
    uint8_t *file = input_read(args->operands[0], BINARY_MAX_FILE_SIZE, &size, why);
    if (!file)
        return CLI_FAILED;

    struct inject_result result;
    bool done = inject_program(file, size, args->operands[0], options, &result, why) &&
                output_write_file(path, result.file.bytes, result.file.length, why);
    if (done && strcmp(path, "-") != 0)
        print_summary(path, options, &result);
    free(result.file.bytes);
    free(file);
    return done ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"output", 'o', "OUT", "where to write the copy"},
    {"first-frame", 0, "N", "capture from this frame, counted from 0 at the program's start"},
    {"frames", 0, "N", "how many frames to capture"},
    {0},
};

const cli_command cli_inject = {
    .name = "inject",
    .usage = "PROGRAM -o OUT [--first-frame N] [--frames N]",
    .summary = "put the recorder into an ELF, a PRX or an EBOOT.PBP",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
