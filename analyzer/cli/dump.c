/* gescope dump: the draws of a trace, with the state that each depends on. */
#include "analyzer/report/dump.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/output.h"
#include "analyzer/cli/selection.h"

#include <stdlib.h>

typedef struct {
    selection chosen;
    const dump_format *format;
    bool every_command;
    const trace *recording;
    dump_printer printer;
} dump_job;

static void take_step(dump_job *job, const ge_step *step)
{
    dump_printer *printer = &job->printer;
    bool is_action = ge_step_is_action(step);
    bool wanted = is_action || step->kind == GE_STEP_FAULT ||
                  (job->every_command && ge_step_is_command(step));
    if (wanted && selection_has(&job->chosen, step)) {
        if (is_action)
            ge_listing_fill(&printer->listing, step);
        job->format->step(printer, step);
        printer->printed++;
        printer->frame = step->frame;
    }
    if (is_action)
        ge_listing_pass(&printer->listing, step);
}

static bool print_steps(dump_job *job, ge_view view, failure *why)
{
    ge_replay *replay = ge_replay_new(
        job->recording, (ge_replay_options){.view = view, .every_command = job->every_command});
    cli_progress progress = cli_progress_start(trace_summarize(job->recording)->name);
    progress.enabled &= job->printer.stream != stdout;
    const ge_step *step = NULL;
    while (!ferror(job->printer.stream) && (step = ge_replay_next(replay)) != NULL) {
        take_step(job, step);
        if (selection_ends_at(&job->chosen, step))
            break;
        cli_progress_update(&progress, ge_replay_progress(replay));
    }
    cli_progress_end(&progress);
    /* A failed write is reported when the output is closed. */
    bool reached = ferror(job->printer.stream) ||
                   selection_was_reached(&job->chosen, replay, job->recording, step, why);
    if (reached)
        job->format->finish(&job->printer);
    ge_replay_free(replay);
    return reached;
}

static bool open_program(dump_job *job, const char *path, failure *why)
{
    if (!path)
        return true;
    job->printer.program = program_open(path, why);
    if (!job->printer.program)
        return false;
    const trace_summary *summary = trace_summarize(job->recording);
    if (program_bind(job->printer.program, summary->fingerprint) == PROGRAM_MATCH_DIFFERENT)
        return failure_set(why, "%s: is not the binary that %s was recorded from", path,
                           summary->name);
    return true;
}

static bool dump(dump_job *job, const cli_args *args, failure *why)
{
    const char *path = NULL;
    output out;
    if (!cli_output_path(args, false, &path, why) ||
        !output_spares(path, cli_value(args, "elf"), why) ||
        !open_program(job, cli_value(args, "elf"), why) || !output_open(&out, path, why))
        return false;
    bool single = selection_is_single(&job->chosen);
    job->format = cli_is(args, "format", "json") ? &dump_as_json : &dump_as_text;
    job->every_command = cli_value(args, "commands") || job->chosen.command != SELECTION_ANY;
    job->printer.stream = out.stream;
    job->printer.color = cli_wants_color(out.stream);
    job->printer.whole_state = single || cli_value(args, "state");
    job->printer.vertices = single || cli_value(args, "vertices");
    if (print_steps(job, cli_view_of(args), why))
        return output_commit(&out, why);
    output_abandon(&out);
    return false;
}

static cli_status run(const cli_args *args, failure *why)
{
    dump_job *job = alloc_zeroed(1, sizeof *job);
    trace *recording = NULL;
    if (selection_parse(&job->chosen, args, why))
        job->recording = recording =
            cli_open_trace(args->operands[0], cli_value(args, "member"), why);
    bool dumped = recording && dump(job, args, why);
    program_close(job->printer.program);
    trace_close(recording);
    free(job);
    return dumped ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"frame", 0, "N", "only this frame (default: all)"},
    {"draw", 0, "N", "only this draw, with all its state and its vertices"},
    {"command", 0, "N", "only this command"},
    {"commands", 0, NULL, "also list the commands between the draws"},
    {"state", 0, NULL, "list all the state that has an effect, not only what is new"},
    {"vertices", 0, NULL, "list the vertices of every draw"},
    CLI_MEMORY_OPTION,
    {"elf", 0, "PROGRAM", "the recorded binary, for source lines"},
    {"format", 0, "text|json", "how to print it (default text)"},
    {"output", 'o', "OUT", "write to a file"},
    CLI_MEMBER_OPTION,
    {0},
};

const cli_command cli_dump = {
    "dump", "FILE [OPTIONS]", "list the draws, with * on state that changed", options, 1, 1, run,
};
