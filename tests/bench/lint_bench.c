/* Times a replay with the renderer alone and one with every rule, in turn and in one process, so
 * that loading the file and writing a PNG count for neither. Prints the fastest of each in ms. */
#include "analyzer/ge/replay.h"
#include "analyzer/lint/lint.h"
#include "analyzer/render/render.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static bool render_all(const trace *recording, failure *why)
{
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    renderer *gpu = render_new((render_options){0});
    const ge_step *step = NULL;
    bool sound = true;
    while (sound && (step = ge_replay_next(replay)) != NULL)
        sound = render_step(gpu, step, NULL, why);
    render_free(gpu);
    ge_replay_free(replay);
    return sound;
}

static bool lint_all(const trace *recording, failure *why)
{
    lint_result *result = lint_run(recording, &(lint_options){0}, why);
    bool sound = result != NULL;
    lint_result_free(result);
    return sound;
}

int main(int argc, char **argv)
{
    failure why = {"usage: lint_bench RUNS FILE [MEMBER]"};
    trace *recording = argc >= 3 ? trace_open(argv[2], argv[3], &why) : NULL;
    bool sound = recording != NULL;
    double rendering = INFINITY;
    double linting = INFINITY;
    for (long run = 0; sound && run < strtol(argv[1], NULL, 10); run++) {
        double start = now_ms();
        sound = render_all(recording, &why);
        double middle = now_ms();
        sound = sound && lint_all(recording, &why);
        rendering = fmin(rendering, middle - start);
        linting = fmin(linting, now_ms() - middle);
    }
    trace_close(recording);
    if (sound)
        printf("%.2f %.2f\n", rendering, linting);
    else
        fprintf(stderr, "%s\n", why.message);
    return sound ? EXIT_SUCCESS : EXIT_FAILURE;
}
