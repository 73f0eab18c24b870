/* What lies over the window until the user has answered it. */
#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

#define KEY_COLUMN_WIDTH 350.0F
#define KEY_WIDTH 98.0F
#define PROMPT_WIDTH 560.0F
#define DIALOG_PAD 14.0F

enum { MEMBERS_IN_SIGHT = 12, KEY_COLUMNS = 3 };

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

/* True once the user has entered something. */
static bool prompt(app *viewer, ui_context *ui, const char *title, const char *example)
{
    ui_field *field = &viewer->dialog.field;
    ui_rect inside = frame_dialog(viewer, ui, title, PROMPT_WIDTH, UI_CONTROL_HEIGHT + 2);
    ui_set_focus(ui, field);
    bool confirmed = ui_button(ui, &inside, (ui_button_spec){.label = "OK", .at_right = true});
    if (ui_text_field(ui, field, inside, example) != UI_FIELD_ENTERED && !confirmed)
        return false;
    close_dialog(viewer);
    return field->text[0] != '\0';
}

static void go_to_dialog(app *viewer, ui_context *ui)
{
    if (!prompt(viewer, ui, "Go to a draw", "its number, or FRAME:DRAW"))
        return;
    const char *typed = viewer->dialog.field.text;
    char *end;
    unsigned long first = strtoul(typed, &end, 10);
    bool has_frame = *end == ':';
    unsigned long draw = has_frame ? strtoul(end + 1, &end, 10) : first;
    if (end[strspn(end, " ")] || first >= VIEWER_UNSET || draw >= VIEWER_UNSET) {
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
                                  PROMPT_WIDTH, (float)MIN(count, MEMBERS_IN_SIGHT) * UI_BAR);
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
    else if (prompt(viewer, ui, "Open a recording, or the program for its source lines",
                    "type or paste a path, or drop a file on the window"))
        viewer->wish.kind = WISH_OPEN;
    if (ui_take_key(ui, UI_CTRL | 'q'))
        actions_run(viewer, UI_CTRL | 'q');
}
