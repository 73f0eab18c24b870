/* What lies over the window until the user has answered it. */
#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

#define KEY_COLUMN_WIDTH 350.0F
#define KEY_WIDTH 98.0F
#define PROMPT_WIDTH 560.0F
#define PROMPT_HEIGHT 24.0F
#define DIALOG_PAD 14.0F

enum { NAMES_IN_SIGHT = 12, KEY_COLUMNS = 3 };

static void close_dialog(app *viewer)
{
    viewer->dialog.id = DIALOG_NONE;
    if (!viewer->wants_focus)
        viewer->wants_focus = viewer->dialog.focus_before;
}

/* Draws the box, and returns the room inside it. Esc and a click outside close it. */
static ui_rect frame_dialog(app *viewer, ui_context *ui, const char *title, float width,
                            float height)
{
    ui_rect window = ui_window(ui);
    ui_rect box = ui_centered(ui_inset(window, UI_PAD, UI_PAD), width + 2 * DIALOG_PAD,
                              height + UI_BAR + 2 * DIALOG_PAD);
    ui_fill(ui, window, UI_SHADE);
    ui_round(ui, ui_inset(box, -1, -1), UI_RADIUS + 1, UI_BORDER);
    ui_round(ui, box, UI_RADIUS, UI_PANE);
    ui_rect inside = ui_inset(box, DIALOG_PAD, DIALOG_PAD);
    ui_rect bar = ui_cut_top(&inside, UI_CONTROL_HEIGHT);
    ui_cut_top(&inside, UI_BAR - UI_CONTROL_HEIGHT);
    if (ui_button(ui, &bar, (ui_button_spec){"×", "Close  (Esc)", .at_right = true}) ||
        ui_take_key(ui, UI_KEY_ESCAPE) ||
        (!ui_hovered(ui, box) && ui_pressed(ui, window, UI_LEFT_BUTTON)))
        close_dialog(viewer);
    ui_text(ui, bar, UI_STRONG(UI_TEXT), title);
    return inside;
}

static size_t section_length(const action_row *rows, size_t count)
{
    size_t length = 1;
    while (length < count && !rows[length].section)
        length++;
    return length;
}

static void list_section(app *viewer, ui_context *ui, ui_rect *column, const action_row *rows,
                         size_t count)
{
    ui_text(ui, ui_cut_top(column, UI_ROW + 2), UI_STRONG(UI_ACCENT), rows->section);
    for (const action_row *row = rows; row < rows + count; row++) {
        ui_rect line = ui_cut_top(column, UI_ROW - 1);
        if (row->run && ui_hovered(ui, line))
            ui_fill(ui, line, UI_HOVER);
        if (row->run && ui_pressed(ui, line, UI_LEFT_BUTTON)) {
            close_dialog(viewer);
            actions_run(viewer, row->key);
        }
        ui_text(ui, ui_cut_left(&line, KEY_WIDTH), UI_CODE(UI_YELLOW), row->keys);
        ui_text(ui, line, UI_PLAIN(UI_TEXT), row->words);
    }
    ui_cut_top(column, UI_PAD);
}

static void keys_dialog(app *viewer, ui_context *ui)
{
    ui_page *page = &viewer->dialog.page;
    size_t columns =
        (size_t)ui_clamp((ui_window(ui).w - 6 * DIALOG_PAD) / KEY_COLUMN_WIDTH, 1, KEY_COLUMNS);
    ui_rect inside = frame_dialog(viewer, ui, "Keys (or click a row)",
                                  (float)columns * KEY_COLUMN_WIDTH + 2 * DIALOG_PAD, page->height);
    if (ui_take_key(ui, '?'))
        close_dialog(viewer);
    ui_set_focus(ui, page);
    ui_rect area = ui_page_begin(ui, page, inside);

    size_t count;
    const action_row *rows = actions_all(&count);
    ui_rect longest = area;
    for (size_t i = 0, at = 0; i < columns; i++) {
        ui_rect column = ui_cut_left(&area, KEY_COLUMN_WIDTH);
        while (at < count &&
               at + section_length(rows + at, count - at) / 2 < count * (i + 1) / columns) {
            size_t length = section_length(rows + at, count - at);
            list_section(viewer, ui, &column, rows + at, length);
            at += length;
        }
        longest.y = fmaxf(longest.y, column.y);
    }
    ui_page_end(ui, page, longest);
}

/* A text field with an OK button, at the top of `inside`. */
static ui_field_event prompt(app *viewer, ui_context *ui, ui_rect *inside, const char *example)
{
    ui_field *field = &viewer->dialog.field;
    ui_rect row = ui_cut_top(inside, PROMPT_HEIGHT);
    ui_set_focus(ui, field);
    bool confirmed = ui_button(ui, &row, (ui_button_spec){.label = "OK", .at_right = true});
    ui_field_event event = ui_text_field(ui, field, row, example);
    return confirmed ? UI_FIELD_ENTERED : event;
}

/* Puts the selected entry in place of the part of a name that was typed. */
static void complete_path(dialog_state *dialog)
{
    ui_field *field = &dialog->field;
    field->caret = folder_length(field->text);
    field->text[field->caret] = '\0';
    ui_field_insert(field, dialog->entries.items[dialog->list.selected]);
}

static void open_dialog(app *viewer, ui_context *ui)
{
    dialog_state *dialog = &viewer->dialog;
    ui_rect inside =
        frame_dialog(viewer, ui, "Open a recording, or the program for its source lines",
                     PROMPT_WIDTH, PROMPT_HEIGHT + UI_PAD + NAMES_IN_SIGHT * UI_ROW);
    ui_field_event event = prompt(viewer, ui, &inside, "type or paste a path, or pick one below");
    ui_cut_top(&inside, UI_PAD);
    ui_set_focus(ui, &dialog->list); /* for the keys that the field did not take */
    ui_rows rows = ui_list_begin(ui, &dialog->list, inside, (int)dialog->entries.count, UI_ROW, 0);
    for (int i = rows.first; i < rows.end; i++) {
        const char *name = dialog->entries.items[i];
        ui_text(ui, ui_inset(ui_list_row(ui, &rows, i), UI_PAD, 0),
                UI_PLAIN(folder_length(name) ? UI_ACCENT : UI_TEXT), name);
    }
    ui_list_end(ui, &rows);

    bool entered = event == UI_FIELD_ENTERED || rows.activated;
    if (entered && dialog->list.selected >= 0)
        complete_path(dialog);
    const char *typed = dialog->field.text;
    if (entered && typed[folder_length(typed)]) {
        close_dialog(viewer);
        viewer->wish.kind = WISH_OPEN;
    } else if (entered || event == UI_FIELD_EDITED) {
        folder_entries_free(&dialog->entries);
        dialog->entries = folder_list(typed);
        dialog->list = (ui_list){.selected = -1};
    }
}

static void go_to_dialog(app *viewer, ui_context *ui)
{
    ui_rect inside = frame_dialog(viewer, ui, "Go to a draw", PROMPT_WIDTH / 2, PROMPT_HEIGHT);
    if (prompt(viewer, ui, &inside, "its number, or FRAME:DRAW") != UI_FIELD_ENTERED)
        return;
    close_dialog(viewer);
    const char *typed = viewer->dialog.field.text;
    char *end;
    unsigned long first = strtoul(typed, &end, 10);
    bool has_frame = *end == ':';
    unsigned long draw = has_frame ? strtoul(end + 1, &end, 10) : first;
    if (end == typed || end[strspn(end, " ")] || first >= VIEWER_UNSET || draw >= VIEWER_UNSET) {
        app_fail(viewer,
                 "Type a draw's number, such as 12, or a frame's and a draw's, such as 3:12");
        return;
    }
    viewer->wish =
        (wish){WISH_DRAW, has_frame ? (uint32_t)first : viewer->shown.frame, (uint32_t)draw};
}

static void member_dialog(app *viewer, ui_context *ui)
{
    dialog_state *dialog = &viewer->dialog;
    int count = (int)dialog->members.count;
    ui_rect inside = frame_dialog(viewer, ui, "This zip holds several recordings. Which one?",
                                  PROMPT_WIDTH, (float)MIN(count, NAMES_IN_SIGHT) * UI_BAR);
    ui_set_focus(ui, &dialog->list);
    ui_rows rows = ui_list_begin(ui, &dialog->list, inside, count, UI_BAR, 0);
    for (int i = rows.first; i < rows.end; i++)
        ui_text(ui, ui_inset(ui_list_row(ui, &rows, i), UI_PAD, 0), UI_PLAIN(UI_TEXT),
                dialog->members.names[i]);
    ui_list_end(ui, &rows);
    if (rows.activated || rows.clicked) {
        close_dialog(viewer);
        viewer->wish.kind = WISH_MEMBER;
    }
}

void dialog_show(app *viewer, ui_context *ui)
{
    dialog_state *dialog = &viewer->dialog;
    const void *focus = ui_focus(ui);
    if (focus != &dialog->field && focus != &dialog->list && focus != &dialog->page)
        dialog->focus_before = focus;
    ui_region(ui, "dialog");
    if (dialog->id == DIALOG_KEYS)
        keys_dialog(viewer, ui);
    else if (dialog->id == DIALOG_GO_TO)
        go_to_dialog(viewer, ui);
    else if (dialog->id == DIALOG_MEMBER)
        member_dialog(viewer, ui);
    else
        open_dialog(viewer, ui);
    if (ui_take_key(ui, UI_CTRL | 'q'))
        actions_run(viewer, UI_CTRL | 'q');
}
