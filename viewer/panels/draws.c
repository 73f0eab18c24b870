/* The list of a frame's draws, in their groups. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define INDENT 12.0F
#define MARK_SIZE 8.0F

void draws_forget(draws_state *draws, bool folds)
{
    inspect_outline_free(&draws->rows);
    draws->has_rows = false;
    if (folds) {
        free(draws->closed);
        draws->closed = NULL;
    }
}

static void refresh(app *viewer)
{
    draws_state *draws = &viewer->draws;
    inspect_session *session = viewer->doc->session;
    if (!draws->closed || draws->closed_count != inspect_action_count(session)) {
        draws_forget(draws, true);
        draws->closed_count = inspect_action_count(session);
        draws->closed = alloc_zeroed(draws->closed_count, 1);
        draws->listed_action = INSPECT_NO_ACTION;
    }
    if (!draws->has_rows)
        draws->rows = inspect_outline_of(session, draws->filter.text, draws->closed);
    draws->has_rows = true;
    if (draws->listed_action != viewer->shown.action)
        draws->list.selected = inspect_outline_find(&draws->rows, viewer->shown.action);
    draws->listed_action = viewer->shown.action;
}

static void severity_mark(app *viewer, ui_context *ui, ui_rect *line, const inspect_row *row)
{
    const uint8_t *severities = answers_severities(&viewer->answers, app_findings(viewer));
    uint8_t worst = 0;
    for (uint32_t i = row->action; (!row->is_group || row->closed) && i <= row->last_action; i++)
        worst = MAX(worst, severities[i]);
    ui_rect mark = ui_centered(ui_cut_right(line, MARK_SIZE + UI_PAD), MARK_SIZE, MARK_SIZE);
    if (worst >= LINT_WARNING)
        ui_round(ui, mark, MARK_SIZE / 2, panel_severity_color(worst));
}

static void group_row(ui_context *ui, ui_rect line, const inspect_row *row)
{
    ui_arrow(ui, ui_cut_left(&line, INDENT + 2), row->closed ? UI_POINT_RIGHT : UI_POINT_DOWN,
             UI_MUTED);
    ui_cut_left(&line, 2);
    ui_labelf(ui, &line, (ui_style){UI_SANS, UI_DIM, UI_RIGHT}, "(%u)",
              row->last_action - row->action + 1);
    ui_text(ui, line, UI_STRONG(UI_TEXT), row->name);
}

static void action_row_of(ui_context *ui, ui_rect line, inspect_label label, float number_width)
{
    static const ui_color colors[] = {[INSPECT_DRAW] = UI_TEXT,
                                      [INSPECT_CLEAR] = UI_TEAL,
                                      [INSPECT_IMMEDIATE] = UI_TEXT,
                                      [INSPECT_TRANSFER] = UI_PURPLE,
                                      [INSPECT_DISPLAY] = UI_GREEN};
    ui_rect number = ui_cut_left(&line, number_width);
    if (label.is_draw)
        ui_textf(ui, number, (ui_style){UI_MONO, UI_MUTED, UI_RIGHT}, "%u", label.draw);
    ui_cut_left(&line, UI_PAD);
    ui_label(ui, &line, (ui_style){UI_MONO, UI_MUTED, UI_RIGHT}, label.size);
    ui_label(ui, &line, UI_PLAIN(label.idle ? UI_DIM : colors[label.kind]), label.name);
    if (label.textured && line.w >= MARK_SIZE) {
        ui_rect icon = ui_centered(ui_cut_left(&line, MARK_SIZE), MARK_SIZE, MARK_SIZE);
        float half = MARK_SIZE / 2;
        ui_fill(ui, icon, UI_BORDER);
        ui_fill(ui, (ui_rect){icon.x, icon.y, half, half}, UI_DIM);
        ui_fill(ui, (ui_rect){icon.x + half, icon.y + half, half, half}, UI_DIM);
        ui_hint(ui, icon, "Textured");
    }
}

/* Returns the group whose arrow was clicked, or -1. */
static int show_rows(app *viewer, ui_context *ui, const ui_rows *rows)
{
    inspect_session *session = viewer->doc->session;
    char widest[16];
    snprintf(widest, sizeof widest, "%2u", inspect_draw_count(session));
    int clicked = -1;
    for (int i = rows->first; i < rows->end; i++) {
        const inspect_row *row = &viewer->draws.rows.items[i];
        ui_rect line = ui_list_row(ui, rows, i);
        ui_cut_left(&line, UI_GAP + (float)row->depth * INDENT);
        severity_mark(viewer, ui, &line, row);
        if (!row->is_group) {
            action_row_of(ui, line, inspect_label_of(session, row->action),
                          ui_text_width(ui, UI_MONO, widest));
            continue;
        }
        if (rows->clicked && i == viewer->draws.list.selected &&
            ui_mouse(ui).x < line.x + INDENT + UI_GAP)
            clicked = i;
        group_row(ui, line, row);
    }
    return clicked;
}

static void handle_row(app *viewer, ui_context *ui, const ui_rows *rows, bool arrow_clicked)
{
    draws_state *draws = &viewer->draws;
    const inspect_row *row = &draws->rows.items[draws->list.selected];
    if (rows->picked)
        draws->listed_action = viewer->chosen.action = row->last_action;
    if (rows->copy) {
        text line = {0};
        inspect_describe_action(viewer->doc->session, row->last_action, &line);
        ui_copy(ui, row->is_group ? row->name : text_string(&line));
        free(line.bytes);
    }
    if (row->is_group &&
        (arrow_clicked || rows->activated ||
         (rows->focused && ui_take_key(ui, row->closed ? UI_KEY_RIGHT : UI_KEY_LEFT)))) {
        draws->closed[row->action] ^= (uint8_t)(1 << row->depth);
        draws_forget(draws, false);
    }
}

static void filter_field(app *viewer, ui_context *ui, ui_rect rect)
{
    draws_state *draws = &viewer->draws;
    ui_field_event event = ui_text_field(ui, &draws->filter, rect, "Filter  ( / )");
    ui_hint(ui, rect,
            "A draw's number, kind, group, call, texture or target address, or: textured, 2d, 3d, "
            "idle");
    if (event == UI_FIELD_EDITED) {
        draws_forget(draws, false);
        draws->listed_action = INSPECT_NO_ACTION;
    }
    if (event == UI_FIELD_ENTERED ||
        (ui_focus(ui) == &draws->filter && ui_take_key(ui, UI_KEY_DOWN)))
        viewer->wants_focus = &draws->list;
}

void draws_pane(app *viewer, ui_context *ui, ui_rect title, ui_rect rect)
{
    draws_state *draws = &viewer->draws;
    ui_label(ui, &title, UI_STRONG(UI_TEXT), "Draws");
    filter_field(viewer, ui, ui_centered(title, title.w, UI_CONTROL_HEIGHT));
    refresh(viewer);
    ui_rows rows = ui_list_begin(ui, &draws->list, rect, (int)draws->rows.count, UI_ROW, 0);
    int clicked = show_rows(viewer, ui, &rows);
    ui_list_end(ui, &rows);
    if (draws->rows.count == 0)
        ui_placeholder(ui, rect, "No draw matches the filter.");
    else if (draws->list.selected >= 0)
        handle_row(viewer, ui, &rows, clicked >= 0);
}
