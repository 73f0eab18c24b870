/* Opening files, waiting for their findings, and reloading them. */
#include "viewer/model.h"
#include "viewer/panels/panels.h"

void app_forget_start(app *viewer)
{
    viewer_options *start = &viewer->start;
    *start = (viewer_options){0};
    start->frame = start->draw = start->command = start->finding = VIEWER_UNSET;
}

void app_close_file(app *viewer)
{
    answers_forget(&viewer->answers);
    draws_forget(&viewer->draws, true);
    document_close(viewer->doc);
    viewer->doc = NULL;
}

/* Goes where the command line said, as far as that is possible before the findings are in. */
static bool go_to_start(app *viewer, failure *why)
{
    viewer_options start = viewer->start;
    app_forget_start(viewer);
    viewer->start.finding = start.finding;
    viewer->start.panel = start.panel;
    viewer->target.has_pick = start.has_pixel;
    if (!app_go_to(viewer, start.frame == VIEWER_UNSET ? 0 : start.frame, start.draw, why))
        return false;
    if (start.command != VIEWER_UNSET)
        viewer->chosen.action = inspect_action_of_command(viewer->doc->session, start.command);
    return true;
}

/* Takes `source`. If it does not open, what was open stays so. */
static bool load(app *viewer, document_source source, failure *why)
{
    document *doc = document_open(&source, viewer->progress, viewer->progress_user, why);
    app_fail(viewer, doc ? NULL : why->message);
    if (!doc && viewer->doc) {
        viewer->source.read_stamp = viewer->source.seen_stamp;
        document_source_free(&source);
        return false;
    }
    app_close_file(viewer);
    document_source_free(&viewer->source);
    viewer->source = source;
    viewer->doc = doc;
    viewer->problems_dismissed = false;
    viewer->wish.kind = WISH_NONE;
    viewer->chosen.finding = -1;
    return doc != NULL;
}

static bool open_recording(app *viewer, const char *path, const char *member, failure *why)
{
    document_source source = document_source_copy(&viewer->source);
    document_assign(&source.path, path);
    document_assign(&source.member, member);
    if (!load(viewer, source, why))
        return false;
    viewer->chosen.frame = 0;
    viewer->chosen.action = INSPECT_NO_ACTION;
    viewer->wants_focus = &viewer->draws.list;
    bool arrived = go_to_start(viewer, why);
    if (!arrived) {
        failure_prefix(why, viewer->source.path);
        app_fail(viewer, why->message);
    }
    return arrived;
}

void app_open_member(app *viewer, const char *path, const char *member)
{
    failure why;
    open_recording(viewer, path, member, &why);
}

static bool offer_members(app *viewer, const char *path)
{
    dialog_state *dialog = &viewer->dialog;
    failure why;
    trace_members members = {0};
    if (!trace_list_members(path, &members, &why) || members.count < 2) {
        trace_members_free(&members);
        return false;
    }
    trace_members_free(&dialog->members);
    dialog->members = members;
    document_assign(&dialog->zip, path);
    app_open_dialog(viewer, DIALOG_MEMBER);
    return true;
}

void app_reload(app *viewer)
{
    failure why;
    if (!viewer->source.path)
        return;
    if (!viewer->doc)
        open_recording(viewer, viewer->source.path, viewer->source.member, &why);
    else if (load(viewer, document_source_copy(&viewer->source), &why))
        app_notify(viewer, "Reloaded %s", document_name(&viewer->source));
}

static void open_program(app *viewer, const char *path)
{
    if (viewer->doc) {
        failure why;
        document_source source = document_source_copy(&viewer->source);
        document_assign(&source.program, path);
        load(viewer, source, &why);
        return;
    }
    document_assign(&viewer->source.program, path);
    app_notify(viewer, "That is the program. Now open its recording.");
    app_reload(viewer); /* a recording may have failed to open for want of it */
}

void app_open(app *viewer, const char *path)
{
    app_forget_start(viewer);
    if (document_is_program(path)) {
        open_program(viewer, path);
        return;
    }
    /* A program that is gone must not keep every later recording from opening. */
    if (viewer->source.program && !document_is_program(viewer->source.program))
        document_assign(&viewer->source.program, NULL);
    if (!offer_members(viewer, path))
        app_open_member(viewer, path, NULL);
}

bool app_start(app *viewer, const viewer_options *options, failure *why)
{
    choices *chosen = &viewer->chosen;
    viewer->start = *options;
    document_assign(&viewer->source.program, options->program);
    document_assign(&viewer->source.config, options->config);
    viewer->source.psp_rounding = options->psp_rounding;
    chosen->as_ge_saw_it = options->as_ge_saw_it;
    chosen->panel = options->panel < 0 ? chosen->panel : options->panel;
    chosen->channel = options->channel < 0 ? chosen->channel : options->channel;
    chosen->overlay = options->overlay < 0 ? chosen->overlay : options->overlay;
    viewer->target.pick_x = (int)options->pixel_x;
    viewer->target.pick_y = (int)options->pixel_y;
    if (!options->file)
        return true;
    if (!options->member && !options->screenshot && offer_members(viewer, options->file))
        return true;
    return open_recording(viewer, options->file, options->member, why);
}

static bool take_findings(app *viewer, failure *why)
{
    viewer->doc->is_linted = true;
    answers_forget(&viewer->answers);
    app_settle(viewer);
    const lint_result *result = app_findings(viewer);
    viewer->chosen.finding = app_fitting_finding(viewer);
    viewer_options start = viewer->start;
    app_forget_start(viewer);
    size_t count = result ? result->finding_count : 0;
    if (start.finding == VIEWER_UNSET)
        return true;
    if (start.finding >= count) {
        failure_set(why, "%s: there is no finding %u: the file has %zu", viewer->source.path,
                    start.finding, count);
        app_fail(viewer, why->message);
        return false;
    }
    app_go_to_finding(viewer, (int)start.finding);
    viewer->chosen.panel = start.panel < 0 ? PANEL_SOURCE : start.panel;
    return true;
}

bool app_is_busy(const app *viewer)
{
    return viewer->doc && !viewer->doc->is_linted;
}

bool app_wait(app *viewer, failure *why)
{
    return !app_is_busy(viewer) ||
           (inspect_linter_poll(viewer->doc->linter, true) && take_findings(viewer, why));
}

bool app_poll(app *viewer)
{
    if (!app_is_busy(viewer)) {
        bool changed = document_source_changed(&viewer->source);
        if (changed)
            app_reload(viewer);
        return changed;
    }
    int before = viewer->lint_percent;
    viewer->lint_percent = inspect_linter_percent(viewer->doc->linter);
    if (!inspect_linter_poll(viewer->doc->linter, false))
        return viewer->lint_percent != before;
    failure shown_in_window;
    take_findings(viewer, &shown_in_window);
    return true;
}
