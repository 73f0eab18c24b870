/* The life of the app, its messages, and the start of each pass. */
#include "viewer/model.h"
#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

app *app_new(app_progress_fn *progress, void *user)
{
    app *viewer = alloc_zeroed(1, sizeof *viewer);
    viewer->progress = progress;
    viewer->progress_user = user;
    app_forget_start(viewer);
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

void app_free(app *viewer)
{
    app_close_file(viewer);
    document_source_free(&viewer->source);
    trace_members_free(&viewer->dialog.members);
    folder_entries_free(&viewer->dialog.entries);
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

static void open_typed(app *viewer)
{
    char *path = folder_expand(viewer->dialog.field.text);
    app_open(viewer, path);
    free(path);
}

void app_carry_out_wishes(app *viewer)
{
    const dialog_state *dialog = &viewer->dialog;
    wish wished = viewer->wish;
    failure why;
    if (wished.kind != WISH_FINDING)
        viewer->wish.kind = WISH_NONE;
    if (wished.kind == WISH_DRAW)
        app_fail(viewer, app_go_to(viewer, wished.frame, wished.draw, &why) ? NULL : why.message);
    else if (wished.kind == WISH_OPEN)
        open_typed(viewer);
    else if (wished.kind == WISH_MEMBER)
        app_open_member(viewer, dialog->zip, dialog->members.names[dialog->list.selected]);
    else if (wished.kind == WISH_RELOAD)
        app_reload(viewer);
    if (viewer->doc)
        app_settle(viewer);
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
    dialog->list = (ui_list){.selected = id == DIALOG_OPEN ? -1 : 0};
    folder_entries_free(&dialog->entries);
    if (id == DIALOG_OPEN)
        dialog->entries = folder_list("");
}
