#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

#define FACT_NAME_WIDTH 76.0F

enum { SQUEEZED_WORDS = 28 };

_Static_assert((int)INSPECT_CELL_SIZE == UI_CELL_SIZE, "cells are copied whole");

ui_color panel_severity_color(lint_severity severity)
{
    if (severity == LINT_ERROR)
        return UI_RED;
    return severity == LINT_WARNING ? UI_YELLOW : UI_ACCENT;
}

ui_rect panel_toolbar(ui_rect *rect)
{
    return ui_inset(ui_cut_top(rect, UI_BAR), UI_PAD - 2, 0);
}

static void table_cell(const void *table, int row, int column, ui_cell *cell)
{
    static const struct {
        ui_font font;
        ui_color color, ground;
    } tones[INSPECT_TONES] = {
        [INSPECT_PLAIN] = {UI_MONO, UI_TEXT, 0},
        [INSPECT_QUIET] = {UI_MONO, UI_MUTED, 0},
        [INSPECT_UNUSED] = {UI_MONO, UI_DIM, 0},
        [INSPECT_CHANGED] = {UI_MONO, UI_YELLOW, 0},
        [INSPECT_HEADING] = {UI_BOLD, UI_ACCENT, UI_STRIPE},
        [INSPECT_STALE] = {UI_MONO, UI_RED, UI_STALE},
        [INSPECT_WRONG] = {UI_MONO, UI_RED, 0},
    };
    inspect_cell answer = inspect_table_cell(table, (uint32_t)row, (uint32_t)column);
    memcpy(cell->text, answer.text, sizeof cell->text);
    cell->font = tones[answer.tone].font;
    cell->color = tones[answer.tone].color;
    cell->ground = tones[answer.tone].ground;
    cell->swatch = ui_from_rgba(answer.color);
}

ui_rows panel_table(app *viewer, ui_context *ui, ui_list *list, ui_rect rect,
                    const inspect_table *table)
{
    if (inspect_table_rows(table) == 0) {
        ui_focusable(ui, list, rect);
        ui_placeholder(ui, rect, inspect_table_caption(table));
        return (ui_rows){0};
    }
    uint32_t count;
    const inspect_column *described = inspect_table_columns(table, &count);
    ui_column columns[INSPECT_MAX_COLUMNS];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t least = i + 1 < count ? SQUEEZED_WORDS : INSPECT_CELL_SIZE;

        columns[i] = (ui_column){
            .title = described[i].title,
            .characters = (int)described[i].characters,
            .least = (int)MIN(described[i].characters, least),
            .align = described[i].is_number ? UI_RIGHT : UI_LEFT,
        };
    }
    ui_table_spec spec = {columns, (int)count, (int)inspect_table_rows(table), table_cell, table};
    ui_rows rows = ui_table(ui, list, rect, &spec);
    uint32_t link = inspect_table_link(table, (uint32_t)list->selected);
    if (rows.activated && link != INSPECT_NO_ACTION)
        viewer->chosen.action = link;
    return rows;
}

ui_image panel_image(const image *picture)
{
    return (ui_image){picture->pixels, (int)picture->width, (int)picture->height};
}

void panel_zoom(ui_context *ui, ui_rect *bar, ui_picture *picture, const ui_picture_view *view)
{
    ui_button_spec fit = {"Fit", "Zoom to fit  (0)", .on = picture->zoom == 0, .at_right = true};
    if (ui_button(ui, bar, fit))
        picture->zoom = picture->zoom == 0 ? view->zoom : 0;
    ui_cut_right(bar, 2);
    ui_labelf(ui, bar, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT}, "%.0f%%", (double)view->zoom * 100);
}

void panel_readout(ui_context *ui, ui_rect *bar, const ui_picture_view *view, uint32_t color,
                   text *values)
{
    ui_swatch(ui, bar, ui_from_rgba(color));
    ui_label(ui, bar, UI_CODE(UI_TEXT), text_string(values));
    if (view->copy)
        ui_copy(ui, text_string(values));
    free(values->bytes);
}

void panel_face_edges(ui_context *ui, const ui_picture_view *view, const inspect_face *face,
                      ui_point scale, ui_color color)
{
    ui_point points[INSPECT_MAX_CORNERS];
    for (int i = 0; i < face->count; i++)
        points[i] =
            ui_picture_point(view, face->corners[i][0] / scale.x, face->corners[i][1] / scale.y);
    ui_polygon(ui, points, face->count, color);
}

void panel_facts(ui_context *ui, ui_rect *area, const char *lines)
{
    for (const char *line = lines; *line; line += *line != '\0') {
        int name_length = (int)strcspn(line, ":\n");
        const char *value = line + name_length + (line[name_length] == ':');
        value += *value == ' ';
        char *words = text_format("%.*s", (int)strcspn(value, "\n"), value);
        ui_rect column = *area;
        ui_rect name = ui_cut_left(&column, FACT_NAME_WIDTH);
        ui_textf(ui, ui_cut_top(&name, UI_LINE), UI_PLAIN(UI_MUTED), "%.*s", name_length, line);
        ui_paragraph(ui, &column, UI_PLAIN(UI_TEXT), words);
        ui_cut_top(area, fmaxf(column.y - area->y, UI_LINE) + 2);
        line = value + strlen(words);
        free(words);
    }
}
