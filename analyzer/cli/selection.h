/* The part of a trace that --frame, --draw and --command pick. */
#ifndef GESCOPE_ANALYZER_CLI_SELECTION_H
#define GESCOPE_ANALYZER_CLI_SELECTION_H

#include "analyzer/cli/cli.h"
#include "analyzer/ge/replay.h"

#define SELECTION_ANY UINT32_MAX

typedef struct {
    uint32_t frame, draw, command;
} selection;

/* --draw and --command count in frame 0 unless --frame is given. */
bool selection_parse(selection *chosen, const cli_args *args, failure *why);

#define CLI_MEMORY_OPTION                                                                      \
    {                                                                                          \
        "memory", 0, "ge|cpu", "bytes as the GE could have read them, or as written (default)" \
    }

/* The view that --memory picks. */
ge_view cli_view_of(const cli_args *args);

/* Whether one draw or one command is picked. */
bool selection_is_single(const selection *chosen);

/* Whether the step is in the frame and, if one is picked, is the draw or the command. */
bool selection_has(const selection *chosen, const ge_step *step);

/* Whether nothing after this step can be in the selection. */
bool selection_ends_at(const selection *chosen, const ge_step *step);

/* For a replay that stopped at `last`, the step for which selection_ends_at() held or else NULL.
 * Fails if it hit a limit, or if the selection is not in the trace. */
bool selection_was_reached(const selection *chosen, const ge_replay *replay, const trace *recording,
                           const ge_step *last, failure *why);

#endif
