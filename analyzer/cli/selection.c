#include "analyzer/cli/selection.h"

#include "analyzer/base/text.h"

#include <inttypes.h>

bool selection_parse(selection *chosen, const cli_args *args, failure *why)
{
    *chosen = (selection){SELECTION_ANY, SELECTION_ANY, SELECTION_ANY};
    if (!cli_number(args, "frame", &chosen->frame, why) ||
        !cli_number(args, "draw", &chosen->draw, why) ||
        !cli_number(args, "command", &chosen->command, why))
        return false;
    if (chosen->draw != SELECTION_ANY && chosen->command != SELECTION_ANY)
        return failure_set(why, "give either --draw or --command, not both");
    if (selection_is_single(chosen) && chosen->frame == SELECTION_ANY)
        chosen->frame = 0;
    return true;
}

ge_view cli_view_of(const cli_args *args)
{
    return cli_is(args, "memory", "ge") ? GE_VIEW_GE : GE_VIEW_CPU;
}

bool selection_is_single(const selection *chosen)
{
    return chosen->draw != SELECTION_ANY || chosen->command != SELECTION_ANY;
}

bool selection_has(const selection *chosen, const ge_step *step)
{
    if (chosen->frame != SELECTION_ANY && step->frame != chosen->frame)
        return false;
    if (chosen->draw != SELECTION_ANY)
        return step->kind == GE_STEP_DRAW && step->draw == chosen->draw;
    if (chosen->command != SELECTION_ANY)
        return ge_step_is_command(step) && step->command == chosen->command;
    return true;
}

bool selection_ends_at(const selection *chosen, const ge_step *step)
{
    if (step->frame != chosen->frame)
        return false;
    return step->kind == GE_STEP_FRAME ||
           (selection_is_single(chosen) && selection_has(chosen, step));
}

bool selection_was_reached(const selection *chosen, const ge_replay *replay, const trace *recording,
                           const ge_step *last, failure *why)
{
    const char *name = trace_summarize(recording)->name;
    if (!ge_replay_succeeded(replay, why))
        return false;
    if (!last && chosen->frame != SELECTION_ANY) {
        uint32_t frames = ge_replay_current(replay)->frame;
        return failure_set(why,
                           "%s: there is no frame %" PRIu32 ": the file has %" PRIu32
                           " frame%s, counted from 0",
                           name, chosen->frame, frames, text_plural(frames));
    }
    if (!last || selection_has(chosen, last))
        return true;
    bool by_draw = chosen->draw != SELECTION_ANY;
    const char *what = by_draw ? "draw" : "command";
    uint32_t count = by_draw ? last->draw : last->command;
    return failure_set(why,
                       "%s: there is no %s %" PRIu32 ": frame %" PRIu32 " has %" PRIu32
                       " %s%s, counted from 0",
                       name, what, by_draw ? chosen->draw : chosen->command, last->frame, count,
                       what, text_plural(count));
}
