/* The history of the picked pixel. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define ROW_HEIGHT (3 * UI_LINE + 8)

static void show_color(ui_context *ui, ui_rect *line, uint32_t color, const char *meaning)
{
    ui_rect before = *line;
    ui_swatch(ui, line, ui_from_rgba(color));
    ui_labelf(ui, line, UI_CODE(UI_TEXT), "%08x", color);
    before.w -= line->w;
    ui_hint(ui, before, meaning);
}

static void show_touch(ui_context *ui, ui_rect row, const inspect_touch *touch, bool is_later)
{
    static const ui_color colors[] = {[INSPECT_TOUCH_START] = UI_DIM,
                                      [INSPECT_TOUCH_WRITTEN] = UI_GREEN,
                                      [INSPECT_TOUCH_REJECTED] = UI_RED,
                                      [INSPECT_TOUCH_OTHER] = UI_PURPLE};
    ui_color color = colors[touch->kind];
    ui_fill(ui, ui_inset(ui_cut_left(&row, 3), 0, 1), color);
    row = ui_inset(row, UI_PAD - 2, UI_GAP);
    ui_rect head = ui_cut_top(&row, UI_LINE);
    ui_rect line = ui_cut_top(&row, UI_LINE);
    bool rejected = touch->kind == INSPECT_TOUCH_REJECTED;
    if (rejected || touch->kind == INSPECT_TOUCH_WRITTEN)
        ui_labelf(ui, &head, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT}, "primitive %u",
                  touch->primitive);
    ui_text(ui, head, UI_STRONG(is_later ? UI_MUTED : UI_TEXT), touch->title);

    if (rejected) {
        if (touch->has_fragment)
            show_color(ui, &line, touch->fragment,
                       "The colour that it would have had, as AABBGGRR");
        ui_text(ui, line, UI_PLAIN(color), touch->verdict);
    } else {
        show_color(ui, &line, touch->before, "The pixel before, as AABBGGRR; alpha is the stencil");
    }
    if (!rejected && touch->kind != INSPECT_TOUCH_START) {
        ui_label(ui, &line, UI_PLAIN(UI_MUTED), "→");
        show_color(ui, &line, touch->after, "The pixel after, as AABBGGRR; alpha is the stencil");
        ui_text(ui, line, (ui_style){UI_SANS, color, UI_RIGHT}, touch->verdict);
    }
    ui_text(ui, row, UI_PLAIN(UI_MUTED), touch->detail);
}

static void copy_touch(ui_context *ui, const inspect_touch *touch)
{
    char *line = text_format("%s\t%s\t0x%08x\t0x%08x\t%s", touch->title, touch->verdict,
                             touch->before, touch->after, touch->detail);
    ui_copy(ui, line);
    free(line);
}

/* Selects the last touch that has happened, unless the selected one is of this very action. */
static void follow_action(ui_list *list, const inspect_history *history, uint32_t action)
{
    const inspect_touch *touches = history->touches.items;
    int count = (int)history->touches.count;
    if (list->selected > 0 && list->selected < count && touches[list->selected].action == action)
        return;
    list->selected = 0;
    while (list->selected + 1 < count && touches[list->selected + 1].action <= action)
        list->selected++;
}

void history_pane(app *viewer, ui_context *ui, ui_rect title, ui_rect rect)
{
    const ui_picture *picture = &viewer->target;
    const inspect_target *target = answers_target(&viewer->answers);
    uint32_t x = (uint32_t)picture->pick_x;
    uint32_t y = (uint32_t)picture->pick_y;
    ui_label(ui, &title, UI_STRONG(UI_TEXT), "Pixel history");
    if (!picture->has_pick || x >= target->shown.width || y >= target->shown.height) {
        ui_placeholder(ui, rect,
                       picture->has_pick ? "The picked pixel is outside this target."
                                         : "Click a pixel of the target to see each draw that "
                                           "touched it, and what became of it.");
        return;
    }
    if (ui_button(ui, &title, (ui_button_spec){"×", "Forget the pixel", .at_right = true}))
        viewer->target.has_pick = false;
    const inspect_history *history = answers_history(&viewer->answers, x, y);
    ui_labelf(ui, &title, UI_CODE(UI_MUTED), "%u, %u", x, y);
    if (history->left_out)
        ui_textf(ui, title, UI_PLAIN(UI_YELLOW), "%zu more left out", history->left_out);

    ui_list *list = &viewer->history;
    if (ui_focus(ui) != list)
        follow_action(list, history, viewer->shown.action);
    ui_rows rows = ui_list_begin(ui, list, rect, (int)history->touches.count, ROW_HEIGHT, 0);
    for (int i = rows.first; i < rows.end; i++) {
        const inspect_touch *touch = &history->touches.items[i];
        show_touch(ui, ui_list_row(ui, &rows, i), touch,
                   i > 0 && touch->action > viewer->shown.action);
    }
    ui_list_end(ui, &rows);
    const inspect_touch *selected = &history->touches.items[list->selected];
    /* Any other kind of touch may be of an action with another target, and lead away from here. */
    if ((rows.picked && selected->kind != INSPECT_TOUCH_OTHER) || rows.activated)
        viewer->chosen.action = list->selected > 0 ? selected->action : viewer->chosen.action;
    if (rows.copy)
        copy_touch(ui, selected);
}
