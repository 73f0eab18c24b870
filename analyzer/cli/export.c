/* gescope export: a frame's textures and meshes as files that other tools open. */
#include "analyzer/convert/export.h"

#include "analyzer/base/text.h"
#include "analyzer/cli/selection.h"
#include "analyzer/convert/playback.h"

#include <inttypes.h>

static bool export_selection(exporter *to, playback *play, const selection *chosen, failure *why)
{
    cli_progress progress = cli_progress_start(trace_summarize(play->recording)->name);
    const ge_step *step = NULL;
    bool fine = true;
    while (fine && (step = playback_next(play)) != NULL) {
        if (step->kind == GE_STEP_DRAW && selection_has(chosen, step))
            fine = export_draw(to, play->gpu, step, why);
        if (selection_ends_at(chosen, step))
            break;
        cli_progress_update(&progress, ge_replay_progress(play->replay));
    }
    cli_progress_end(&progress);
    return fine && playback_succeeded(play, why) &&
           selection_was_reached(chosen, play->replay, play->recording, step, why);
}

static cli_status run(const cli_args *args, failure *why)
{
    selection chosen;
    const char *folder = NULL;
    if (!selection_parse(&chosen, args, why) || !cli_output_path(args, true, &folder, why))
        return CLI_FAILED;
    if (chosen.frame == SELECTION_ANY)
        chosen.frame = 0;
    trace *recording = cli_open_trace(args->operands[0], cli_value(args, "member"), why);
    if (!recording)
        return CLI_FAILED;

    playback play;
    playback_open(&play, recording, (ge_replay_options){.view = cli_view_of(args)});
    exporter *to = export_new(folder);
    export_counts counts;
    bool exported = export_selection(to, &play, &chosen, why) && export_finish(to, &counts, why);
    if (exported) {
        printf("%" PRIu32 " texture%s and %" PRIu32 " mesh%s written to ", counts.textures,
               text_plural(counts.textures), counts.meshes, counts.meshes == 1 ? "" : "es");
        text_print_safe(stdout, folder);
        putchar('\n');
    }
    export_free(to);
    playback_close(&play);
    trace_close(recording);
    return exported ? CLI_CLEAN : CLI_FAILED;
}

static const cli_option options[] = {
    {"output", 'o', "DIR", "the folder to write into"},
    {"frame", 0, "N", "the frame, counted from 0 in the file (default 0)"},
    {"draw", 0, "N", "only this draw"},
    CLI_MEMORY_OPTION,
    CLI_MEMBER_OPTION,
    {0},
};

const cli_command cli_export = {
    "export",
    "FILE -o DIR [OPTIONS]",
    "save a frame's textures as PNG and its meshes as OBJ",
    options,
    1,
    1,
    run,
};
