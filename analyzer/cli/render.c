/* gescope render: a frame, or its target after one draw, as a PNG. */
#include "analyzer/render/render.h"
#include "analyzer/base/alloc.h"
#include "analyzer/cli/selection.h"
#include "analyzer/ge/picture.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    selection chosen;
    const char *path;
    uint32_t repeat;
    bool timed;
    bool from_device;
    trace *recording;
    ge_replay *replay;
    renderer *gpu;
    image picture;
} render_job;

/* The GE knows no size for a target. What the scissor lets through stands for it, except that a
 * target as wide as the display is shown at least that large. */
static image read_target(renderer *gpu, const ge_step *step)
{
    ge_buffer target = ge_regs_color_buffer(&step->state->regs);
    render_box scissor = render_scissor(&step->state->regs);
    bool wide = target.stride >= GE_SCREEN_WIDTH;
    uint32_t width = (uint32_t)MAX(scissor.right, wide ? GE_SCREEN_WIDTH : 1);
    uint32_t height = (uint32_t)MAX(scissor.bottom, wide ? GE_SCREEN_HEIGHT : 1);
    return render_read(gpu, step->memory, target, RENDER_COLOR, MIN(width, MAX(target.stride, 1)),
                       height);
}

static bool take_step(render_job *job, const ge_step *step, failure *why)
{
    if (!job->from_device)
        return render_step(job->gpu, step, NULL, why) ||
               failure_prefix(why, trace_summarize(job->recording)->name);
    if (step->event && step->frame == job->chosen.frame)
        ge_picture_add(&job->picture, step->event);
    return true;
}

/* Leaves the replay at the chosen step, with everything up to it drawn. */
static bool replay_once(render_job *job, failure *why)
{
    cli_progress progress = cli_progress_start(trace_summarize(job->recording)->name);
    const ge_step *step = NULL;
    bool fine = true;
    while (fine && (step = ge_replay_next(job->replay)) != NULL) {
        fine = take_step(job, step, why);
        if (selection_ends_at(&job->chosen, step))
            break;
        if (step->kind == GE_STEP_FRAME)
            cli_progress_update(&progress, (double)step->frame / job->chosen.frame);
    }
    render_flush(job->gpu);
    cli_progress_end(&progress);
    return fine && selection_was_reached(&job->chosen, job->replay, job->recording, step, why);
}

static bool replay_repeatedly(render_job *job, double *fastest, failure *why)
{
    *fastest = INFINITY;
    for (uint32_t i = 0; i < job->repeat; i++) {
        double start = cli_now();
        if (i > 0) {
            render_reset(job->gpu);
            ge_replay_rewind(job->replay);
        }
        if (!replay_once(job, why))
            return false;
        *fastest = fmin(*fastest, cli_now() - start);
    }
    return true;
}

static bool make_picture(render_job *job, failure *why)
{
    double fastest = 0;
    if (!replay_repeatedly(job, &fastest, why))
        return false;
    const ge_step *step = ge_replay_current(job->replay);
    if (!job->from_device)
        job->picture = selection_is_single(&job->chosen) ? read_target(job->gpu, step)
                                                         : render_read_display(job->gpu, step);
    else if (!job->picture.pixels)
        return failure_set(why, "%s: frame %" PRIu32 " has no picture from the device",
                           trace_summarize(job->recording)->name, job->chosen.frame);
    if (job->path && !image_write_png(&job->picture, job->path, why))
        return false;
    if (job->timed)
        fprintf(job->path && strcmp(job->path, "-") == 0 ? stderr : stdout, "replay_ms %.3f\n",
                fastest * 1000);
    return true;
}

static bool parse(render_job *job, render_options *options, const cli_args *args, failure *why)
{
    job->timed = cli_value(args, "repeat") != NULL;
    job->from_device = cli_value(args, "device") != NULL;
    options->rounding =
        cli_is(args, "rounding", "psp") ? RENDER_ROUNDING_PSP : RENDER_ROUNDING_EMULATOR;
    options->portable = cli_value(args, "portable") != NULL;
    if (!selection_parse(&job->chosen, args, why) ||
        !cli_number(args, "repeat", &job->repeat, why) ||
        !cli_number(args, "threads", &options->threads, why) ||
        !cli_output_path(args, !job->timed, &job->path, why))
        return false;
    if (job->chosen.frame == SELECTION_ANY)
        job->chosen.frame = 0;
    if (job->repeat == 0)
        return failure_set(why, "--repeat takes a number from 1 up");
    if (job->from_device && selection_is_single(&job->chosen))
        return failure_set(
            why, "the device's picture is of a whole frame: leave out --draw and --command");
    return true;
}

static cli_status run(const cli_args *args, failure *why)
{
    render_job job = {.repeat = 1};
    render_options options = {0};
    if (!parse(&job, &options, args, why))
        return CLI_FAILED;
    job.recording = cli_open_trace(args->operands[0], cli_value(args, "member"), why);
    if (!job.recording)
        return CLI_FAILED;
    job.replay = ge_replay_new(
        job.recording, (ge_replay_options){.view = cli_view_of(args),
                                           .every_command = job.chosen.command != SELECTION_ANY});
    job.gpu = render_new(options);
    bool made = make_picture(&job, why);
    image_free(&job.picture);
    render_free(job.gpu);
    ge_replay_free(job.replay);
    trace_close(job.recording);
    return made ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"output", 'o', "OUT.png", "the picture to write"},
    {"frame", 0, "N", "the frame, counted from 0 in the file (default 0)"},
    {"draw", 0, "N", "write the render target just after this draw"},
    {"command", 0, "N", "write the render target just after this command"},
    CLI_MEMORY_OPTION,
    {"device", 0, NULL, "write the picture that the device displayed instead"},
    {"rounding", 0, "emulator|psp", "whose sub-pixel rounding 3D triangles get (default emulator)"},
    {"repeat", 0, "N", "replay N times and print the fastest as replay_ms"},
    {"threads", 0, "N", "threads to draw with (default: one for each core)"},
    {"portable", 0, NULL, "use no instructions that only some processors have"},
    CLI_MEMBER_OPTION,
    {0},
};

const cli_command cli_render = {
    "render", "FILE -o OUT.png [OPTIONS]", "rebuild a frame as a PNG picture", options, 1, 1, run,
};
