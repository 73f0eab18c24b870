/* A list with columns. */
#include <stdio.h>
#include <stdlib.h>

#include "viewer/ui/list.h"

#define CELL_PAD 6.0F

static ui_cell get_cell(const ui_table_spec *spec, int row, int column)
{
    ui_cell cell = {.font = UI_MONO, .color = UI_TEXT};
    spec->cell(spec->user, row, column, &cell);
    return cell;
}

static float width_for(const ui_context *ui, const ui_column *column, int characters)
{
    return 2 * CELL_PAD + fmaxf(ceilf((float)characters * ui_advance(ui, UI_MONO, '0')),
                                ui_text_width(ui, UI_SANS, column->title));
}

/* Returns the total. */
static float column_widths(const ui_context *ui, const ui_table_spec *spec, float room,
                           float *widths)
{
    float wanted = 0;
    float least = 0;
    for (int i = 0; i < spec->column_count; i++) {
        wanted += width_for(ui, &spec->columns[i], spec->columns[i].characters);
        least += width_for(ui, &spec->columns[i], spec->columns[i].least);
    }
    float share = wanted > least ? ui_clamp((room - least) / (wanted - least), 0, 1) : 1;
    float total = 0;
    for (int i = 0; i < spec->column_count; i++) {
        const ui_column *column = &spec->columns[i];
        widths[i] = floorf(share * width_for(ui, column, column->characters) +
                           (1 - share) * width_for(ui, column, column->least));
        total += widths[i];
    }
    return total;
}

/* As tab-separated lines, which spreadsheets take. */
static void copy_rows(ui_context *ui, const ui_table_spec *spec, int first, int end)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return;
    for (int row = first; row < end; row++) {
        for (int column = 0; column < spec->column_count; column++) {
            ui_cell cell = get_cell(spec, row, column);
            (void)fprintf(stream, "%s%s", column ? "\t" : "", cell.text);
        }
        if (end - first > 1)
            (void)fputc('\n', stream);
    }
    if (fclose(stream) == 0)
        ui_copy(ui, text);
    free(text);
}

static void draw_cell(ui_context *ui, ui_rect rect, const ui_cell *cell, ui_align align)
{
    ui_fill(ui, rect, cell->ground);
    if (ui_pressed(ui, rect, UI_RIGHT_BUTTON))
        ui_copy(ui, cell->text);
    rect = ui_inset(rect, CELL_PAD, 0);
    if (cell->swatch)
        ui_swatch(ui, &rect, cell->swatch);
    ui_text(ui, rect, (ui_style){cell->font, cell->color, align}, cell->text);
}

static void draw_header(ui_context *ui, ui_rect header, const ui_table_spec *spec,
                        const float *widths, float scrolled)
{
    ui_rect saved = ui_clip(ui, header);
    ui_fill(ui, (ui_rect){header.x, header.y + header.h - 1, header.w, 1}, UI_BORDER);
    ui_rect cell = {header.x - scrolled, header.y, 0, header.h};
    for (int i = 0; i < spec->column_count; i++) {
        cell.x += cell.w;
        cell.w = widths[i];
        ui_text(ui, ui_inset(cell, CELL_PAD, 0),
                (ui_style){UI_SANS, UI_MUTED, spec->columns[i].align}, spec->columns[i].title);
    }
    ui_unclip(ui, saved);
}

ui_rows ui_table(ui_context *ui, ui_list *list, ui_rect rect, const ui_table_spec *spec)
{
    float widths[UI_MAX_COLUMNS] = {0};
    float width = column_widths(ui, spec, rect.w - UI_SCROLLBAR, widths);
    ui_rect header = ui_cut_top(&rect, UI_ROW + 2);
    ui_rows rows = ui_list_begin(ui, list, rect, spec->row_count, UI_ROW, width);
    for (int row = rows.first; row < rows.end; row++) {
        ui_rect rest = ui_list_row(ui, &rows, row);
        for (int column = 0; column < spec->column_count; column++) {
            ui_cell cell = get_cell(spec, row, column);
            draw_cell(ui, ui_cut_left(&rest, widths[column]), &cell, spec->columns[column].align);
        }
    }
    ui_list_end(ui, &rows);
    draw_header(ui, header, spec, widths, (float)list->scroll.x);
    if (rows.copy)
        copy_rows(ui, spec, list->selected, list->selected + 1);
    if (rows.focused && ui_take_key(ui, UI_CTRL | 'a'))
        copy_rows(ui, spec, 0, spec->row_count);
    return rows;
}
