/* gescope diff: the first place where two recordings draw differently. */
#include "analyzer/cli/selection.h"
#include "analyzer/convert/compare.h"
#include "analyzer/ge/listing.h"
#include "analyzer/report/json_value.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    trace *recordings[2];
    playback plays[2];
    selection chosen[2];
    uint64_t draws; /* that were alike */
    difference found;
} diff_job;

/* A dump leaves out copies to RAM, and what they copy is compared when it is read. */
static bool is_compared(const ge_step *step)
{
    if (step->kind == GE_STEP_TRANSFER)
        return ge_address_is_vram(ge_state_transfer(step->state).destination.address);
    return ge_step_is_action(step) || step->kind == GE_STEP_FRAME;
}

static bool advance(playback *play, const selection *chosen, failure *why)
{
    const ge_step *step = NULL;
    do
        step = playback_next(play);
    while (step && !(selection_has(chosen, step) && is_compared(step)));
    return step || (playback_succeeded(play, why) &&
                    selection_was_reached(chosen, play->replay, play->recording, NULL, why));
}

static cli_status find_difference(diff_job *job, failure *why)
{
    cli_progress progress = cli_progress_start("comparing");
    cli_status status = CLI_CLEAN;
    const ge_step *step = NULL;
    do {
        if (!advance(&job->plays[0], &job->chosen[0], why) ||
            !advance(&job->plays[1], &job->chosen[1], why))
            status = CLI_FAILED;
        else if (compare_steps(job->plays, &job->found))
            status = CLI_FOUND;
        step = job->plays[0].step;
        job->draws += status == CLI_CLEAN && step && step->kind == GE_STEP_DRAW;
        cli_progress_update(&progress, ge_replay_progress(job->plays[0].replay));
    } while (status == CLI_CLEAN && step && !selection_ends_at(&job->chosen[0], step));
    cli_progress_end(&progress);
    return status;
}

static void print_text(const diff_job *job)
{
    if (!job->found.kind) {
        printf("no difference in %" PRIu64 " draw%s\n", job->draws, text_plural(job->draws));
        return;
    }
    printf("first difference: %s\n", text_string(&job->found.what));
    for (int side = 0; side < 2; side++) {
        const ge_step *step = ge_replay_current(job->plays[side].replay);
        fputs("  ", stdout);
        text_print_safe(stdout, trace_summarize(job->recordings[side])->name);
        printf(", frame %" PRIu32 ", %s %" PRIu32 ": %s\n", step->frame,
               ge_step_is_action(step) && step->kind != GE_STEP_DRAW ? "command" : "draw",
               ge_step_is_action(step) && step->kind != GE_STEP_DRAW ? step->command : step->draw,
               text_string(&job->found.sides[side]));
    }
}

static json_t *side_json(const diff_job *job, int side)
{
    const ge_step *step = ge_replay_current(job->plays[side].replay);
    return json_pack("{so sI sI sI ss}", "file",
                     json_value_text(trace_summarize(job->recordings[side])->name), "frame",
                     (json_int_t)step->frame, "draw", (json_int_t)step->draw, "command",
                     (json_int_t)step->command, "value", text_string(&job->found.sides[side]));
}

static void print_json(const diff_job *job)
{
    json_t *found = !job->found.kind ? json_null()
                                     : json_pack("{ss ss s[oo]}", "kind", job->found.kind, "what",
                                                 text_string(&job->found.what), "sides",
                                                 side_json(job, 0), side_json(job, 1));
    json_t *root = json_pack("{sI so}", "equal_draws", (json_int_t)job->draws, "difference", found);
    json_dumpf(root, stdout, JSON_INDENT(2));
    putchar('\n');
    json_decref(root);
}

static const char *either(const cli_args *args, const char *name, const char *fallback)
{
    return cli_value(args, name) ? cli_value(args, name) : cli_value(args, fallback);
}

static bool open_sides(diff_job *job, const cli_args *args, failure *why)
{
    if (!selection_parse(&job->chosen[0], args, why))
        return false;
    job->chosen[1] = job->chosen[0];
    if (!cli_number(args, "other-frame", &job->chosen[1].frame, why))
        return false;
    if (job->chosen[0].frame == SELECTION_ANY && job->chosen[1].frame != SELECTION_ANY)
        job->chosen[0].frame = 0;
    job->recordings[0] = cli_open_trace(args->operands[0], cli_value(args, "member"), why);
    if (job->recordings[0])
        job->recordings[1] =
            cli_open_trace(args->operands[1], cli_value(args, "other-member"), why);
    return job->recordings[1] != NULL;
}

static cli_status run(const cli_args *args, failure *why)
{
    diff_job job = {0};
    cli_status status = CLI_FAILED;
    if (open_sides(&job, args, why)) {
        const char *other = either(args, "other-memory", "memory");
        playback_open(&job.plays[0], job.recordings[0],
                      (ge_replay_options){.view = cli_view_of(args)});
        playback_open(&job.plays[1], job.recordings[1],
                      (ge_replay_options){.view = other && strcmp(other, "ge") == 0 ? GE_VIEW_GE
                                                                                    : GE_VIEW_CPU});
        status = find_difference(&job, why);
        if (status != CLI_FAILED)
            (cli_is(args, "format", "json") ? print_json : print_text)(&job);
        playback_close(&job.plays[0]);
        playback_close(&job.plays[1]);
    }
    difference_free(&job.found);
    trace_close(job.recordings[0]);
    trace_close(job.recordings[1]);
    return status;
}

static const cli_option options[] = {
    {"frame", 0, "N", "compare only this frame (default: all, in order)"},
    {"other-frame", 0, "N", "the frame of the second file, if it is another"},
    CLI_MEMORY_OPTION,
    {"other-memory", 0, "ge|cpu", "the same for the second file, if it is another"},
    {"member", 0, "NAME", "the file to use in the first zip"},
    {"other-member", 0, "NAME", "the file to use in the second zip"},
    {"format", 0, "text|json", "how to print it (default text)"},
    {0},
};

const cli_command cli_diff = {
    "diff",
    "FILE FILE [OPTIONS]",
    "find the first draw, register or bytes that differ",
    options,
    2,
    2,
    run,
};
