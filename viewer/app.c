/* Opening files, and going places in them. */
#include "viewer/model.h"
#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

static const viewer_options nowhere = {
    .frame = VIEWER_UNSET, .draw = VIEWER_UNSET, .command = VIEWER_UNSET, .finding = VIEWER_UNSET};

app *app_new(app_progress_fn *progress, void *user)
{
    app *viewer = alloc_zeroed(1, sizeof *viewer);
    viewer->progress = progress;
    viewer->progress_user = user;
    viewer->start = nowhere;
    viewer->chosen = (choices){.finding = -1,
                               .overlay = OVERLAY_OUTLINE,
                               .vertex_form = INSPECT_DECODED,
                               .mesh_space = INSPECT_WORLD};
    viewer->layout =
        (layout_state){.side = 0.22F, .draws = 0.6F, .target = 0.68F, .focused = REGION_DRAWS};
    viewer->code.shares[0] = 0.34F;
    viewer->code.shares[1] = 0.64F;
    viewer->vram.share = viewer->timeline.share = 0.42F;
    viewer->vram.list.selected = viewer->vertices.selected = viewer->registers.selected = -1;
    mesh_reset(&viewer->mesh);
    return viewer;
}

static void close_document(app *viewer)
{
    answers_forget(&viewer->answers);
    draws_forget(&viewer->draws, true);
    document_close(viewer->doc);
    viewer->doc = NULL;
}

void app_free(app *viewer)
{
    close_document(viewer);
    document_source_free(&viewer->source);
    trace_members_free(&viewer->dialog.members);
    free(viewer->dialog.zip);
    free(viewer->error);
    free(viewer->notice);
    free(viewer);
}

void app_notify(app *viewer, const char *format, ...)
{
    text notice = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&notice, format, arguments);
    va_end(arguments);
    free(viewer->notice);
    viewer->notice = notice.bytes;
}

void app_fail(app *viewer, const char *message)
{
    document_assign(&viewer->error, message);
}

const lint_result *app_findings(const app *viewer)
{
    return viewer->doc->is_linted ? inspect_linter_result(viewer->doc->linter) : NULL;
}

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

/* The chosen finding while it is about the chosen action; else the gravest that is, but no note:
 * some of those are about most draws. */
static int fitting_finding(const app *viewer)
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

static void settle(app *viewer)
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
        chosen->finding = fitting_finding(viewer);
    if (viewer->wish.kind == WISH_FINDING)
        viewer->wish.kind = WISH_NONE;
    if (chosen->frame != viewer->shown.frame || chosen->as_ge_saw_it != viewer->shown.as_ge_saw_it)
        draws_forget(&viewer->draws, chosen->frame != viewer->shown.frame);
    answers_update(&viewer->answers, session, chosen);
    viewer->shown = *chosen;
}

/* `draw` may be VIEWER_UNSET. */
static bool go_to(app *viewer, uint32_t frame, uint32_t draw, failure *why)
{
    inspect_session *session = viewer->doc->session;
    uint32_t frames = inspect_frame_count(session);
    if (frame >= frames)
        return failure_set(why, "there is no frame %u: the file has %u frame%s", frame, frames,
                           text_plural(frames));
    viewer->chosen.frame = frame;
    settle(viewer);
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

/* Goes where the command line said, as far as that is possible before the findings are in. */
static bool go_to_start(app *viewer, failure *why)
{
    viewer_options start = viewer->start;
    viewer->start = nowhere;
    viewer->start.finding = start.finding;
    viewer->start.panel = start.panel;
    viewer->target.has_pick = start.has_pixel;
    if (!go_to(viewer, start.frame == VIEWER_UNSET ? 0 : start.frame, start.draw, why))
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
    close_document(viewer);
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

static void open_member(app *viewer, const char *path, const char *member)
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

void app_open(app *viewer, const char *path)
{
    viewer->start = nowhere;
    if (!document_is_program(path)) {
        if (!offer_members(viewer, path))
            open_member(viewer, path, NULL);
    } else if (viewer->doc) {
        failure why;
        document_source source = document_source_copy(&viewer->source);
        document_assign(&source.program, path);
        load(viewer, source, &why);
    } else {
        document_assign(&viewer->source.program, path);
        app_notify(viewer, "That is the program. Now open its recording.");
    }
}

static void reload(app *viewer)
{
    failure why;
    if (!viewer->source.path)
        return;
    if (!viewer->doc)
        open_recording(viewer, viewer->source.path, viewer->source.member, &why);
    else if (load(viewer, document_source_copy(&viewer->source), &why))
        app_notify(viewer, "Reloaded %s", document_name(&viewer->source));
}

void app_carry_out_wishes(app *viewer)
{
    const dialog_state *dialog = &viewer->dialog;
    wish wished = viewer->wish;
    failure why;
    if (wished.kind != WISH_FINDING)
        viewer->wish.kind = WISH_NONE;
    if (wished.kind == WISH_DRAW)
        app_fail(viewer, go_to(viewer, wished.frame, wished.draw, &why) ? NULL : why.message);
    else if (wished.kind == WISH_OPEN)
        app_open(viewer, dialog->field.text);
    else if (wished.kind == WISH_MEMBER)
        open_member(viewer, dialog->zip, dialog->members.names[dialog->list.selected]);
    else if (wished.kind == WISH_RELOAD)
        reload(viewer);
    if (viewer->doc)
        settle(viewer);
}

bool app_start(app *viewer, const viewer_options *options, failure *why)
{
    choices *chosen = &viewer->chosen;
    viewer->start = *options;
    document_assign(&viewer->source.program, options->program);
    document_assign(&viewer->source.config, options->config);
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
    settle(viewer);
    const lint_result *result = app_findings(viewer);
    viewer->chosen.finding = fitting_finding(viewer);
    viewer_options start = viewer->start;
    viewer->start = nowhere;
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
            reload(viewer);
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

char *app_title(const app *viewer)
{
    if (!viewer->doc)
        return alloc_string("gescope");
    const char *name = document_name(&viewer->source);
    char *safe = text_safe(name, strlen(name));
    char *title = text_format("%s - gescope", safe);
    free(safe);
    return title;
}

app_requests app_take_requests(app *viewer)
{
    app_requests requests = viewer->requests;
    viewer->requests = (app_requests){0};
    return requests;
}

void app_open_dialog(app *viewer, dialog_id id)
{
    dialog_state *dialog = &viewer->dialog;
    dialog->id = id;
    dialog->field = (ui_field){0};
    dialog->list = (ui_list){0};
}
