/* The tabs that are mostly one table (state, vertices and commands), and the matrices. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define TOPICS_WIDTH 136.0F
#define MATRIX_CELL_CHARACTERS 10
#define MATRIX_HEIGHT (UI_ROW + 4 * UI_LINE + 2 * UI_GAP + 2)

static void show_topics(app *viewer, ui_context *ui, ui_rect rect)
{
    const inspect_state *state = answers_state(&viewer->answers);
    ui_list *list = &viewer->topics;
    ui_fill(ui, ui_cut_right(&rect, 1), UI_BORDER);
    ui_rows rows = ui_list_begin(ui, list, rect, (int)state->topic_count, UI_ROW - 1, 0);
    for (int i = rows.first; i < rows.end; i++) {
        const inspect_topic *topic = &state->topics[i];
        ui_rect row = ui_inset(ui_list_row(ui, &rows, i), UI_PAD, 0);
        ui_hint(ui, row, "Yellow: changed since the previous draw. Dim: no effect on this draw.");
        if (topic->changed)
            ui_labelf(ui, &row, (ui_style){UI_MONO, UI_YELLOW, UI_RIGHT}, "%u", topic->changed);
        ui_text(ui, row, UI_PLAIN(topic->used ? UI_TEXT : UI_DIM), topic->name);
    }
    ui_list_end(ui, &rows);
    if (rows.picked) {
        viewer->chosen.topic = list->selected;
        viewer->registers = (ui_list){.selected = -1};
    }
}

void state_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    show_topics(viewer, ui, ui_cut_left(&rect, TOPICS_WIDTH));
    panel_table(viewer, ui, &viewer->registers, rect, answers_registers(&viewer->answers));
}

void vertices_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    static const char *const forms[INSPECT_VERTEX_FORMS] = {"Raw", "Decoded", "Transformed"};
    const inspect_table *table = answers_vertices(&viewer->answers);
    ui_rect bar = panel_toolbar(&rect);
    ui_choice(ui, &bar, forms, INSPECT_VERTEX_FORMS, &viewer->chosen.vertex_form,
              "As stored, scaled and morphed, or lit and projected  (f)");
    if (inspect_table_rows(table) > 0)
        ui_text(ui, bar, UI_PLAIN(UI_MUTED), inspect_table_caption(table));
    panel_table(viewer, ui, &viewer->vertices, rect, table);
}

void commands_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    bool fresh = !viewer->answers.commands;
    const inspect_table *table = answers_commands(&viewer->answers);
    if (fresh)
        viewer->commands = (ui_list){.selected = (int)inspect_table_rows(table) - 1};
    if (inspect_table_rows(table) > 0 && *inspect_table_caption(table))
        ui_text(ui, panel_toolbar(&rect), UI_PLAIN(UI_YELLOW), inspect_table_caption(table));
    panel_table(viewer, ui, &viewer->commands, rect, table);
}

static void copy_matrix(ui_context *ui, const inspect_matrix *matrix)
{
    text lines = {0};
    for (int i = 0; i < 16; i++)
        text_add(&lines, "%.9g%c", (double)matrix->values[i / 4][i % 4], i % 4 == 3 ? '\n' : '\t');
    ui_copy(ui, lines.bytes);
    free(lines.bytes);
}

static void show_matrix(ui_context *ui, ui_rect card, const inspect_matrix *matrix, bool selected)
{
    ui_round(ui, card, UI_RADIUS, selected ? UI_PRESSED : UI_HEADER);
    ui_round(ui, ui_inset(card, 1, 1), UI_RADIUS, UI_HEADER);
    if (ui_pressed(ui, card, UI_RIGHT_BUTTON))
        copy_matrix(ui, matrix);
    card = ui_inset(card, UI_PAD, UI_GAP);
    ui_rect head = ui_cut_top(&card, UI_ROW);
    ui_label(ui, &head, UI_STRONG(matrix->used ? UI_TEXT : UI_DIM), matrix->name);
    if (matrix->changed)
        ui_badge(ui, &head, UI_YELLOW, "changed");
    if (!matrix->used)
        ui_text(ui, head, (ui_style){UI_SANS, UI_DIM, UI_RIGHT}, "no effect");
    for (int row = 0; row < 4; row++) {
        ui_rect line = ui_cut_top(&card, UI_LINE);
        for (int column = 0; column < 4; column++) {
            float value = matrix->values[row][column];
            ui_color color = value == 0 ? UI_MUTED : UI_TEXT;
            if (!matrix->used || !isfinite(value))
                color = matrix->used ? UI_RED : UI_DIM;
            ui_textf(ui, ui_cut_left(&line, card.w / 4), (ui_style){UI_MONO, color, UI_RIGHT},
                     "%.*g", fabsf(value) >= 1 && fabsf(value) < 1e6F ? 6 : 4, (double)value);
        }
    }
}

void matrices_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    const inspect_matrix *matrices = answers_state(&viewer->answers)->matrices;
    ui_page *page = &viewer->matrices;
    ui_rect area = ui_page_begin(ui, page, rect);
    float least = 4 * MATRIX_CELL_CHARACTERS * ui_advance(ui, UI_MONO, '0') + 3 * UI_PAD;
    int across = (int)ui_clamp(area.w / least, 1, 4);
    if (page->focused) {
        int step = ui_take_key(ui, UI_KEY_RIGHT) - ui_take_key(ui, UI_KEY_LEFT);
        viewer->matrix = (viewer->matrix + step + INSPECT_MATRICES) % INSPECT_MATRICES;
        int row = viewer->matrix / across;
        if (step != 0)
            page->scroll.y = (double)((float)row * (MATRIX_HEIGHT + UI_PAD));
        if (ui_take_key(ui, UI_CTRL | 'c'))
            copy_matrix(ui, &matrices[viewer->matrix]);
    }
    ui_rect row = {0};
    for (int i = 0; i < INSPECT_MATRICES; i++) {
        if (i % across == 0)
            row = ui_cut_top(&area, MATRIX_HEIGHT + UI_PAD);
        ui_rect card = ui_cut_left(&row, floorf(area.w / (float)across));
        card = (ui_rect){card.x, card.y, card.w - UI_PAD, MATRIX_HEIGHT};
        if (ui_pressed(ui, card, UI_LEFT_BUTTON))
            viewer->matrix = i;
        show_matrix(ui, card, &matrices[i], page->focused && i == viewer->matrix);
    }
    ui_page_end(ui, page, area);
}
