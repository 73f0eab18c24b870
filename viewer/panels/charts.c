/* The map of VRAM and the timeline: bars in lanes, above a table with a row for each bar. */
#include "viewer/panels/panels.h"

#define LANE_NAME_WIDTH 76.0F
#define NARROWEST_MOMENT 7.0F
#define WIDEST_MOMENT 28.0F

enum { VRAM_TICKS = 8, MOMENTS_PER_NOTCH = 10 };

typedef struct {
    const inspect_chart *chart;
    chart_state *state;
    const char *names[INSPECT_USES + INSPECT_LANES];
    const ui_color *colors;
    int lanes;
    ui_rect plot;
    float pixels_per_unit;
} chart_view;

static bool is_current(const inspect_bar *bar, uint32_t action)
{
    return bar->first_action <= action && action <= bar->last_action;
}

/* Draws the lanes, and leaves `axis` below them. */
static void lay_out(ui_context *ui, chart_view *view, ui_rect rect, ui_rect *axis)
{
    rect = ui_inset(rect, UI_PAD, 0);
    ui_cut_top(&rect, UI_GAP);
    *axis = ui_cut_bottom(&rect, UI_LINE);
    ui_cut_left(axis, LANE_NAME_WIDTH);
    float height = floorf(rect.h / (float)view->lanes);
    rect.h = height * (float)view->lanes;
    view->plot = (ui_rect){axis->x, rect.y, axis->w, rect.h};
    axis->y = rect.y + rect.h;
    for (int i = 0; i < view->lanes; i++) {
        ui_rect lane = ui_cut_top(&rect, height);
        ui_text(ui, ui_cut_left(&lane, LANE_NAME_WIDTH), UI_PLAIN(view->colors[i]), view->names[i]);
        ui_fill(ui, (ui_rect){lane.x, lane.y, lane.w, lane.h - 1}, UI_WELL);
    }
}

static ui_rect rect_of(const chart_view *view, const inspect_bar *bar)
{
    float height = view->plot.h / (float)view->lanes;
    float left = roundf(((float)bar->start - view->state->first) * view->pixels_per_unit);
    float right = roundf(((float)bar->end - view->state->first) * view->pixels_per_unit);
    return (ui_rect){view->plot.x + left, view->plot.y + (float)bar->lane * height + 1,
                     fmaxf(2, right - left - 1), height - 3};
}

static void show_bars(app *viewer, ui_context *ui, const chart_view *view)
{
    const inspect_chart *chart = view->chart;
    ui_list *list = &view->state->list;
    ui_rect saved = ui_clip(ui, ui_inset(view->plot, 0, -1));
    int count = (int)inspect_table_rows(chart->table);
    for (int i = 0; i < count; i++) {
        const inspect_bar *bar = &chart->bars[i];
        ui_rect rect = rect_of(view, bar);
        ui_color color = bar->wrong ? UI_RED : view->colors[bar->lane];
        bool lit = is_current(bar, viewer->shown.action) || ui_hovered(ui, rect);
        ui_round(ui, rect, 2, lit ? color : ui_alpha(color, 0x80));
        if (ui_pressed(ui, ui_inset(rect, -1, -1), UI_LEFT_BUTTON)) {
            list->selected = i;
            viewer->wants_focus = list;
            if (ui_is_double_click(ui))
                viewer->chosen.action = bar->first_action;
        }
    }
    if (list->selected >= 0 && list->selected < count) {
        ui_rect rect = rect_of(view, &chart->bars[list->selected]);
        ui_fill(ui, (ui_rect){rect.x, view->plot.y, rect.w, view->plot.h}, UI_HOVER);
        ui_outline(ui, ui_inset(rect, -1, -1), UI_WHITE);
    }
    ui_unclip(ui, saved);
    ui_hint(
        ui, view->plot,
        "Bright bars belong to the selected draw. A double click or Enter goes to a bar's draw.");
}

void vram_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    static const ui_color colors[INSPECT_USES] = {UI_GREEN,  UI_ACCENT, UI_TEAL,
                                                  UI_ORANGE, UI_YELLOW, UI_PURPLE};
    chart_view view = {answers_vram(&viewer->answers), &viewer->vram, .colors = colors,
                       .lanes = INSPECT_USES};
    for (int i = 0; i < view.lanes; i++)
        view.names[i] = inspect_use_name((inspect_use)i);
    ui_rect axis;
    lay_out(ui, &view, ui_split_rows(ui, &rect, &view.state->share), &axis);
    view.pixels_per_unit = view.plot.w / (float)view.chart->length;
    float caption = ui_text_width(ui, UI_SANS, inspect_table_caption(view.chart->table));
    for (uint32_t i = 0; i < VRAM_TICKS; i++) {
        ui_rect tick = {roundf(axis.x + axis.w * (float)i / VRAM_TICKS), axis.y,
                        axis.w / VRAM_TICKS, axis.h};
        ui_fill(ui, (ui_rect){tick.x, view.plot.y, 1, view.plot.h}, UI_HOVER);
        if (tick.x + LANE_NAME_WIDTH < axis.x + axis.w - caption)
            ui_textf(ui, tick, UI_CODE(UI_DIM), "0x%06x", view.chart->length / VRAM_TICKS * i);
    }
    ui_text(ui, axis, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT},
            inspect_table_caption(view.chart->table));
    show_bars(viewer, ui, &view);
    panel_table(viewer, ui, &view.state->list, rect, view.chart->table);
}

/* The table follows the selected draw, and the chart follows the table. */
static void follow(app *viewer, ui_context *ui, const chart_view *view)
{
    chart_state *state = view->state;
    const inspect_chart *chart = view->chart;
    uint32_t action = viewer->shown.action;
    if (state->followed_action != action + 1 && ui_focus(ui) != &state->list) {
        for (uint32_t i = 0; i < chart->length && chart->bars[i].first_action <= action; i++)
            state->list.selected = (int)i;
    }
    state->followed_action = action + 1;

    float in_sight = view->plot.w / view->pixels_per_unit;
    float row = (float)state->list.selected;
    if (state->followed_row != state->list.selected &&
        (row < state->first || row + 1 > state->first + in_sight))
        state->first = row - in_sight / 2;
    state->followed_row = state->list.selected;
    ui_point wheel = ui_wheel(ui, view->plot);
    state->first = ui_clamp(state->first + (wheel.x + wheel.y) * MOMENTS_PER_NOTCH, 0,
                            (float)chart->length - in_sight);
}

void timeline_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    static const ui_color colors[INSPECT_LANES] = {UI_PURPLE, UI_YELLOW, UI_ORANGE,
                                                   UI_ACCENT, UI_TEAL,   UI_GREEN};
    chart_view view = {answers_timeline(&viewer->answers), &viewer->timeline, .colors = colors,
                       .lanes = INSPECT_LANES};
    for (int i = 0; i < view.lanes; i++)
        view.names[i] = inspect_lane_name((inspect_lane)i);
    ui_rect axis;
    lay_out(ui, &view, ui_split_rows(ui, &rect, &view.state->share), &axis);
    float length = (float)view.chart->length;
    view.pixels_per_unit = ui_clamp(view.plot.w / length, NARROWEST_MOMENT, WIDEST_MOMENT);
    follow(viewer, ui, &view);
    float last = fminf(length, view.state->first + view.plot.w / view.pixels_per_unit + 0.5F);
    ui_labelf(ui, &axis, UI_PLAIN(UI_DIM), "%d to %d of %u", (int)view.state->first, (int)last - 1,
              view.chart->length);
    ui_text(ui, axis, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT},
            inspect_table_caption(view.chart->table));
    show_bars(viewer, ui, &view);
    panel_table(viewer, ui, &view.state->list, rect, view.chart->table);
}
