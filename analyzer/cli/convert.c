/* gescope convert: a frame as a PPSSPP dump, or some frames as a smaller trace. */
#include "analyzer/base/output.h"
#include "analyzer/cli/selection.h"
#include "analyzer/convert/to_getrace.h"
#include "analyzer/convert/to_ppdmp.h"

#include <strings.h>

typedef struct {
    selection chosen; /* the first frame to keep */
    uint32_t frames;
    bool to_dump;
    playback play;
    FILE *stream;
    cli_progress progress;
} convert_job;

static bool ends_with(const char *path, const char *ending)
{
    size_t length = strlen(path);
    return length >= strlen(ending) && strcasecmp(path + length - strlen(ending), ending) == 0;
}

static bool reached_first_frame(convert_job *job, const ge_step *end_of_it, failure *why)
{
    return playback_succeeded(&job->play, why) &&
           selection_was_reached(&job->chosen, job->play.replay, job->play.recording, end_of_it,
                                 why);
}

static bool write_dump(convert_job *job, failure *why)
{
    const trace_summary *summary = trace_summarize(job->play.recording);
    ppdmp_builder *builder = ppdmp_builder_new();
    const ge_step *step = NULL;
    while ((step = playback_next(&job->play)) != NULL) {
        if (selection_has(&job->chosen, step))
            ppdmp_builder_add(builder, job->play.gpu, step);
        if (selection_ends_at(&job->chosen, step))
            break;
        cli_progress_update(&job->progress, ge_replay_progress(job->play.replay));
    }
    const char *game_id = summary->kind == TRACE_KIND_PPDMP ? summary->title : "";
    bool written = reached_first_frame(job, step, why) &&
                   (ppdmp_builder_write(builder, game_id, job->stream, why) ||
                    failure_prefix(why, summary->name));
    ppdmp_builder_free(builder);
    return written;
}

/* Draws the frames that are left out, since later ones may build on them. */
static void write_lead_in(convert_job *job, trace_writer *writer)
{
    for (const ge_step *step;
         job->chosen.frame > 0 && (step = playback_next(&job->play)) != NULL;) {
        getrace_carry_over(writer, step, job->chosen.frame);
        if (step->kind == GE_STEP_FRAME && step->frame + 1 == job->chosen.frame) {
            getrace_snapshot(writer, &job->play);
            return;
        }
        cli_progress_update(&job->progress, ge_replay_progress(job->play.replay));
    }
}

static bool write_trace(convert_job *job, failure *why)
{
    trace_writer *writer = trace_writer_new(job->stream, true);
    if (trace_summarize(job->play.recording)->has_gaps) {
        static const char notice[] =
            "events were missing from the trace that this one was made from";
        trace_writer_add(writer, &(trace_event){.type = TRACE_NOTICE,
                                                .notice = {TRACE_NOTICE_GAP},
                                                .data = (const uint8_t *)notice,
                                                .size = sizeof notice - 1});
    }
    write_lead_in(job, writer);

    uint32_t kept = 0;
    const ge_step *step = NULL;
    while (!job->play.over_limit && kept < job->frames &&
           (step = ge_replay_next(job->play.replay)) != NULL) {
        if (step->event)
            trace_writer_add(writer, step->event);
        kept += step->kind == GE_STEP_FRAME;
        cli_progress_update(&job->progress, ge_replay_progress(job->play.replay));
    }
    if (step && step->event)
        trace_writer_add(writer, &(trace_event){.type = TRACE_END, .end = {TRACE_END_FRAMES}});
    trace_writer_finish(writer);
    if (kept > 0 || job->chosen.frame == 0)
        return playback_succeeded(&job->play, why);
    return reached_first_frame(job, NULL, why);
}

static bool parse(convert_job *job, const cli_args *args, const char **path, failure *why)
{
    if (!cli_output_path(args, true, path, why) || !selection_parse(&job->chosen, args, why) ||
        !cli_number(args, "frames", &job->frames, why))
        return false;
    if (job->chosen.frame == SELECTION_ANY)
        job->chosen.frame = 0;
    job->to_dump = ends_with(*path, ".ppdmp");
    if (!job->to_dump && !ends_with(*path, ".getrace"))
        return failure_set(
            why, "%s: the name must end in .ppdmp or .getrace, to say which to write", *path);
    if (job->frames == 0 || (job->to_dump && cli_value(args, "frames") && job->frames != 1))
        return failure_set(why, "--frames takes a number from 1 up, and a .ppdmp holds only one");
    if (!job->to_dump && cli_value(args, "memory"))
        return failure_set(why, "--memory is for a .ppdmp: a .getrace keeps both versions");
    /* One frame is what --frame means to every other command. */
    if (cli_value(args, "frame") && !cli_value(args, "frames"))
        job->frames = 1;
    return true;
}

static bool convert(convert_job *job, const trace *recording, ge_view view, const char *path,
                    failure *why)
{
    const trace_summary *summary = trace_summarize(recording);
    output out;
    if (!job->to_dump && summary->kind == TRACE_KIND_PPDMP)
        return failure_set(why,
                           "%s: a PPSSPP dump lacks the addresses and calls that make a .getrace; "
                           "every command reads it as it is",
                           summary->name);
    if (!output_open(&out, path, why))
        return false;
    playback_open(&job->play, recording,
                  (ge_replay_options){
                      .view = view, .every_command = job->to_dump, .coherence = !job->to_dump});
    job->stream = out.stream;
    job->progress = cli_progress_start(summary->name);
    bool written = job->to_dump ? write_dump(job, why) : write_trace(job, why);
    cli_progress_end(&job->progress);
    playback_close(&job->play);
    if (written)
        return output_commit(&out, why);
    output_abandon(&out);
    return false;
}

static cli_status run(const cli_args *args, failure *why)
{
    convert_job job = {.frames = UINT32_MAX};
    const char *path = NULL;
    if (!parse(&job, args, &path, why))
        return CLI_FAILED;
    trace *recording = cli_open_trace(args->operands[0], cli_value(args, "member"), why);
    bool converted = recording && convert(&job, recording, cli_view_of(args), path, why);
    trace_close(recording);
    return converted ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"output", 'o', "OUT", "a name that ends in .ppdmp or .getrace"},
    {"frame", 0, "N", "keep only this frame, or --frames frames from it"},
    {"frames", 0, "N", "how many frames to keep (default: all; one for a .ppdmp)"},
    CLI_MEMORY_OPTION,
    CLI_MEMBER_OPTION,
    {0},
};

const cli_command cli_convert = {
    "convert",
    "FILE -o OUT [OPTIONS]",
    "write a PPSSPP dump, or a trimmed and compressed trace",
    options,
    1,
    1,
    run,
};
