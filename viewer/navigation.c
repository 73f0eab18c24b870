/* Going to a frame, a draw or a finding. */
#include "viewer/model.h"
#include "viewer/panels/panels.h"

void app_go_to_frame(app *viewer, uint32_t frame)
{
    inspect_session *session = viewer->doc->session;
    choices *chosen = &viewer->chosen;
    if (frame >= inspect_frame_count(session))
        return;
    /* Frames are alike, so the same place in the next one is likely the same draw. */
    if (chosen->action + 1 >= inspect_action_count(session))
        chosen->action = INSPECT_NO_ACTION;
    chosen->frame = frame;
}

void app_go_to_finding(app *viewer, int finding)
{
    viewer->chosen.finding = finding;
    viewer->chosen.frame = app_findings(viewer)->findings[finding]->frame;
    viewer->chosen.panel = PANEL_SOURCE;
    viewer->wish.kind = WISH_FINDING;
}

/* A note is never selected unasked: some are about most draws. */
int app_fitting_finding(const app *viewer)
{
    const lint_result *result = app_findings(viewer);
    int fitting = -1;
    for (int i = result ? (int)result->finding_count - 1 : -1; i >= 0; i--) {
        bool is_chosen = i == viewer->chosen.finding;
        if ((is_chosen || result->findings[i]->severity > LINT_NOTE) &&
            inspect_finding_touches(viewer->doc->session, result->findings[i],
                                    viewer->chosen.action)) {
            if (is_chosen)
                return i;
            fitting = i;
        }
    }
    return fitting;
}

void app_settle(app *viewer)
{
    choices *chosen = &viewer->chosen;
    inspect_session *session = viewer->doc->session;
    chosen->frame = MIN(chosen->frame, inspect_frame_count(session) - 1);
    chosen->as_ge_saw_it = chosen->as_ge_saw_it && inspect_has_cache_evidence(session);
    inspect_select(session, chosen->frame, chosen->as_ge_saw_it);
    chosen->action = MIN(chosen->action, inspect_action_count(session) - 1);
    bool moved = chosen->frame != viewer->shown.frame || chosen->action != viewer->shown.action;
    if (viewer->wish.kind == WISH_FINDING)
        chosen->action =
            inspect_action_of_finding(session, app_findings(viewer)->findings[chosen->finding]);
    else if (moved)
        chosen->finding = app_fitting_finding(viewer);
    if (viewer->wish.kind == WISH_FINDING)
        viewer->wish.kind = WISH_NONE;
    if (chosen->frame != viewer->shown.frame || chosen->as_ge_saw_it != viewer->shown.as_ge_saw_it)
        draws_forget(&viewer->draws, chosen->frame != viewer->shown.frame);
    answers_update(&viewer->answers, session, chosen);
    viewer->shown = *chosen;
}

bool app_go_to(app *viewer, uint32_t frame, uint32_t draw, failure *why)
{
    inspect_session *session = viewer->doc->session;
    uint32_t frames = inspect_frame_count(session);
    if (frame >= frames)
        return failure_set(why, "there is no frame %u: the file has %u frame%s", frame, frames,
                           text_plural(frames));
    viewer->chosen.frame = frame;
    app_settle(viewer);
    if (draw == VIEWER_UNSET)
        return true;
    uint32_t action = inspect_action_of_draw(session, draw);
    uint32_t draws = inspect_draw_count(session);
    if (action == INSPECT_NO_ACTION)
        return failure_set(why, "there is no draw %u: frame %u has %u draw%s", draw, frame, draws,
                           text_plural(draws));
    viewer->chosen.action = action;
    return true;
}
