#include "viewer/ui/list.h"

#define WHEEL_STEP (3 * UI_ROW)
#define SMALLEST_THUMB 24.0F
#define ENDLESS 1e6F

static double clamp_offset(double offset, double content, float view)
{
    return fmax(0, fmin(offset, content - (double)view));
}

static void scrollbar(ui_context *ui, double *offset, ui_rect track, double content, bool vertical)
{
    float view = vertical ? track.h : track.w;
    float thumb = fminf(view, fmaxf(SMALLEST_THUMB, view * view / (float)content));
    double range = content - (double)view;
    double per_pixel = range / (double)fmaxf(1, view - thumb);
    float mouse = vertical ? ui_mouse(ui).y - track.y : ui_mouse(ui).x - track.x;
    float start = (float)(*offset / per_pixel);

    ui_drag drag = ui_dragged(ui, offset, track);
    if (drag.started && (mouse < start || mouse > start + thumb))
        *offset = (double)(mouse - thumb / 2) * per_pixel;
    *offset += (double)(vertical ? drag.delta.y : drag.delta.x) * per_pixel;
    *offset = round(clamp_offset(*offset, content, view));

    start = (float)(*offset / per_pixel);
    ui_rect rect = vertical ? (ui_rect){track.x, track.y + start, track.w, thumb}
                            : (ui_rect){track.x + start, track.y, thumb, track.h};
    ui_round(ui, ui_inset(rect, 2, 2), 3,
             drag.active || ui_hovered(ui, track) ? UI_MUTED : UI_BORDER);
}

/* Handles the wheel and the scrollbars, and returns what they leave of `rect`. */
static ui_rect scroll_view(ui_context *ui, ui_scroll *scroll, ui_rect rect, float width,
                           double height)
{
    ui_point wheel = ui_wheel(ui, rect);
    scroll->x += (double)roundf(wheel.x * WHEEL_STEP);
    scroll->y += (double)roundf(wheel.y * WHEEL_STEP);
    bool wide = width > rect.w - (height > (double)rect.h ? UI_SCROLLBAR : 0);
    ui_rect bottom = ui_cut_bottom(&rect, wide ? UI_SCROLLBAR : 0);
    if (height > (double)rect.h)
        scrollbar(ui, &scroll->y, ui_cut_right(&rect, UI_SCROLLBAR), height, true);
    bottom.w = rect.w;
    if (width > rect.w)
        scrollbar(ui, &scroll->x, bottom, (double)width, false);
    scroll->x = clamp_offset(scroll->x, (double)width, rect.w);
    scroll->y = clamp_offset(scroll->y, height, rect.h);
    return rect;
}

/* How many rows the pending key moves, of `page` in sight and `all` in all. */
static int take_row_key(ui_context *ui, int page, int all)
{
    const struct {
        uint32_t key;
        int rows;
    } moves[] = {{UI_KEY_UP, -1},          {UI_KEY_DOWN, 1},    {UI_KEY_PAGE_UP, -page},
                 {UI_KEY_PAGE_DOWN, page}, {UI_KEY_HOME, -all}, {UI_KEY_END, all}};
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++)
        if (ui_take_key(ui, moves[i].key))
            return moves[i].rows;
    return 0;
}

ui_rect ui_page_begin(ui_context *ui, ui_page *page, ui_rect rect)
{
    page->focused = ui_focusable(ui, page, rect);
    if (page->focused) {
        int rows = take_row_key(ui, (int)(rect.h / UI_ROW), (int)(page->height / UI_ROW) + 1);
        page->scroll.y += (double)((float)rows * UI_ROW);
    }
    ui_rect view = scroll_view(ui, &page->scroll, rect, 0, (double)page->height);
    page->saved_clip = ui_clip(ui, view);
    page->top = view.y - (float)page->scroll.y;
    /* The width leaves room for a scrollbar either way, so text never wraps anew. */
    return (ui_rect){rect.x + UI_PAD + 2, page->top + UI_PAD,
                     fmaxf(0, rect.w - 2 * UI_PAD - UI_SCROLLBAR), ENDLESS};
}

void ui_page_end(ui_context *ui, ui_page *page, ui_rect rest)
{
    page->height = rest.y - page->top + UI_PAD;
    ui_unclip(ui, page->saved_clip);
}

static void list_keys(ui_context *ui, ui_list *list, ui_rows *rows, int count)
{
    int move = take_row_key(ui, (int)fmaxf(1, rows->view.h / rows->row_height - 1), count);
    if (move != 0 && count > 0) {
        int row = list->selected + move;
        list->selected = row < 0 ? 0 : row;
        if (row >= count)
            list->selected = count - 1;
        rows->picked = true;
    }
    if (rows->width > rows->view.w) {
        int steps = ui_take_key(ui, UI_KEY_RIGHT) - ui_take_key(ui, UI_KEY_LEFT);
        list->scroll.x = clamp_offset(list->scroll.x + (double)((float)steps * WHEEL_STEP),
                                      (double)rows->width, rows->view.w);
    }
    if (list->selected >= 0) {
        rows->activated = ui_take_key(ui, UI_KEY_ENTER);
        rows->copy = ui_take_key(ui, UI_CTRL | 'c');
    }
}

/* A neighbour scrolls just into sight. After a longer jump the row lands in the middle. */
static void reveal(ui_list *list, const ui_rows *rows, int count)
{
    double height = (double)rows->row_height;
    double view = (double)rows->view.h;
    double top = list->selected * height;
    double *y = &list->scroll.y;
    if (top < *y - 2 * height || top > *y + view + height)
        *y = round(top - (view - height) / 2);
    *y = clamp_offset(fmin(top, fmax(*y, top + height - view)), count * height, rows->view.h);
    list->revealed = list->selected + 1;
}

ui_rows ui_list_begin(ui_context *ui, ui_list *list, ui_rect rect, int count, float row_height,
                      float width)
{
    double height = (double)row_height;
    ui_rows rows = {.list = list, .row_height = row_height};
    rows.focused = ui_focusable(ui, list, rect);
    rows.view = scroll_view(ui, &list->scroll, rect, width, count * height);
    rows.width = fmaxf(width, rows.view.w);
    if (list->selected >= count)
        list->selected = count - 1;
    if (rows.focused)
        list_keys(ui, list, &rows, count);

    int under_mouse = (int)((list->scroll.y + (double)(ui_mouse(ui).y - rows.view.y)) / height);
    if (under_mouse < count && ui_pressed(ui, rows.view, UI_LEFT_BUTTON)) {
        list->selected = under_mouse;
        rows.picked = rows.clicked = true;
        rows.activated = ui_is_double_click(ui);
    }
    if (list->selected >= 0 && (rows.picked || list->revealed != list->selected + 1))
        reveal(list, &rows, count);

    rows.first = (int)(list->scroll.y / height);
    rows.end = (int)fmin(count, ceil((list->scroll.y + (double)rows.view.h) / height));
    rows.saved_clip = ui_clip(ui, rows.view);
    return rows;
}

ui_rect ui_list_row(ui_context *ui, const ui_rows *rows, int index)
{
    const ui_scroll *scroll = &rows->list->scroll;
    ui_rect row = {rows->view.x - (float)scroll->x,
                   rows->view.y + (float)(index * (double)rows->row_height - scroll->y),
                   rows->width, rows->row_height};
    if (index == rows->list->selected)
        ui_fill(ui, row, rows->focused ? UI_SELECTED : UI_SELECTED_IDLE);
    else if (ui_hovered(ui, row))
        ui_fill(ui, row, UI_HOVER);
    else if (index % 2)
        ui_fill(ui, row, UI_STRIPE);
    return row;
}

void ui_list_end(ui_context *ui, const ui_rows *rows)
{
    ui_unclip(ui, rows->saved_clip);
}
