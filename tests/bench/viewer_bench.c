/* Usage: viewer_bench FILE
 * What the viewer's moves cost beside a full replay of the file's first frame, and its memory. A
 * move is timed from the key to the painted 1280x720 picture, with the state tab open. */
#include "analyzer/cli/cli.h"
#include "analyzer/ge/replay.h"
#include "analyzer/render/render.h"
#include "viewer/model.h"
#include "viewer/window/view.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { REPLAYS = 15, MOVES = 400, PIXELS = 24, MEMORY_LIMIT_MIB = 300 };

typedef struct {
    double wall, cpu; /* in milliseconds */
} cost;

typedef struct {
    view window;
    app *viewer;
    cost replay;
    uint32_t seed;
} bench;

static cost now(void)
{
    return (cost){cli_now() * 1e3, (double)clock() * 1e3 / CLOCKS_PER_SEC};
}

static void add_since(cost *sum, cost start)
{
    cost end = now();
    sum->wall += end.wall - start.wall;
    sum->cpu += end.cpu - start.cpu;
}

static uint32_t random_below(bench *b, uint32_t limit)
{
    b->seed = b->seed * 1664525 + 1013904223;
    return (b->seed >> 8) % limit;
}

/* As `gescope render --repeat` measures it: the fastest. */
static cost time_replay(const trace *recording)
{
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    renderer *gpu = render_new((render_options){0});
    cost best = {INFINITY, INFINITY};
    for (int i = 0; i < REPLAYS; i++) {
        render_reset(gpu);
        ge_replay_rewind(replay);
        cost spent = {0, 0};
        cost start = now();
        failure why;
        const ge_step *step;
        while ((step = ge_replay_next(replay)) && render_step(gpu, step, NULL, &why) &&
               step->kind != GE_STEP_FRAME)
            continue;
        add_since(&spent, start);
        best = (cost){fmin(best.wall, spent.wall), fmin(best.cpu, spent.cpu)};
    }
    render_free(gpu);
    ge_replay_free(replay);
    return best;
}

/* As the window does for an event. */
static void react(bench *b, uint32_t key, cost *sum)
{
    cost start = now();
    ui_input_key(b->window.ui, key);
    view_pass(&b->window, b->viewer);
    view_paint(&b->window, b->viewer);
    add_since(sum, start);
}

static void report(bench *b, const char *name, cost sum, int count, double limit)
{
    double share = sum.wall / count / b->replay.wall;
    printf("%-14s %8.2f %8.2f %8.2f %8.2f   at most %-4.2f  %s\n", name, sum.wall / count, share,
           sum.cpu / count, sum.cpu / count / b->replay.cpu, limit,
           share <= limit ? "met" : "MISSED");
}

/* Steps start from random draws. The jumps come first, so they pay for making the checkpoints. */
static void time_moves(bench *b)
{
    uint32_t actions = inspect_action_count(b->viewer->doc->session);
    cost jumps = {0, 0};
    cost forward = {0, 0};
    cost back = {0, 0};
    for (int i = 0; i < MOVES; i++) {
        b->viewer->chosen.action = random_below(b, actions);
        react(b, 0, &jumps);
        react(b, ']', &forward);
        react(b, '[', &back);
    }
    report(b, "step forward", forward, MOVES, 0.25);
    report(b, "step back", back, MOVES, 0.25);
    report(b, "jump", jumps, MOVES, 0.25);
}

static void time_history(bench *b)
{
    cost histories = {0, 0};
    ui_picture *target = &b->viewer->target;
    for (int i = 0; i < PIXELS; i++) {
        target->has_pick = true;
        target->pick_x = (int)random_below(b, GE_SCREEN_WIDTH);
        target->pick_y = (int)random_below(b, GE_SCREEN_HEIGHT);
        react(b, 0, &histories);
    }
    report(b, "pixel history", histories, PIXELS, 2);
}

/* The displayed picture has the largest answers: the faces of every draw. */
static void report_memory(bench *b)
{
    cost ignored = {0, 0};
    b->viewer->chosen.action = INSPECT_NO_ACTION;
    for (const char *key = "wvx123456789i"; *key; key++)
        react(b, (uint32_t)*key, &ignored);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    long peak = usage.ru_maxrss / 1024;
    printf("peak memory, after every tab and overlay too: %ld MiB, of which checkpoints %zu   "
           "under %d  %s\n",
           peak, inspect_checkpoint_bytes(b->viewer->doc->session) >> 20, MEMORY_LIMIT_MIB,
           peak < MEMORY_LIMIT_MIB ? "met" : "MISSED");
}

static bool run(bench *b, const viewer_options *options, failure *why)
{
    trace *recording = trace_open(options->file, options->member, why);
    if (!recording)
        return false;
    b->replay = time_replay(recording);
    trace_close(recording);
    if (!app_start(b->viewer, options, why) || !app_wait(b->viewer, why) ||
        !view_resize(&b->window, VIEW_DEFAULT_WIDTH, VIEW_DEFAULT_HEIGHT, 1, why))
        return false;
    view_paint(&b->window, b->viewer);
    printf("viewer, on a frame of %u draws\n", inspect_draw_count(b->viewer->doc->session));
    printf("%-14s %8s %8s %8s %8s\n", "", "ms", "replays", "CPU ms", "replays");
    printf("%-14s %8.2f %8s %8.2f\n", "full replay", b->replay.wall, "", b->replay.cpu);
    time_moves(b);
    time_history(b);
    report_memory(b);
    return true;
}

int main(int argc, char **argv)
{
    bench b = {.viewer = app_new(NULL, NULL), .seed = 1};
    viewer_options options;
    failure why;
    bool ran = viewer_options_parse(&options, argv + (argc > 0), &why) &&
               (options.file || failure_set(&why, "name the file to measure")) &&
               run(&b, &options, &why);
    if (!ran)
        cli_print_failure(&why);
    app_free(b.viewer);
    view_free(&b.window);
    return ran ? CLI_CLEAN : CLI_FAILED;
}
