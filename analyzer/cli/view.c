/* gescope view: hands over to gescope-view, so that this command needs no SDL. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define VIEWER "gescope-view"

static void run_beside(const char *program, char **argv)
{
    char *self = realpath(program, NULL);
    const char *slash = self ? strrchr(self, '/') : NULL;
    if (slash) {
        char *path = text_format("%.*s/%s", (int)(slash - self), self, VIEWER);
        execv(path, argv);
        free(path);
    }
    free(self);
}

static cli_status run(const cli_args *args, failure *why)
{
    size_t count = 0;
    while (args->raw[count])
        count++;
    char **argv = alloc_zeroed(count + 2, sizeof *argv);
    char name[] = VIEWER;
    argv[0] = name;
    memcpy(argv + 1, args->raw, count * sizeof *argv);

    run_beside(strchr(args->program, '/') ? args->program : "/proc/self/exe", argv);
    execvp(VIEWER, argv);
    failure_set(why, "cannot start %s: %s; it is built only where SDL2 and SDL2_ttf are installed",
                VIEWER, strerror(errno));
    free(argv);
    return CLI_FAILED;
}

const cli_command cli_view = {
    "view", "[FILE] [OPTIONS]", "step through a frame in a window", NULL, 0, 0, run,
};
