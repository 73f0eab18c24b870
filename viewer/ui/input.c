/* Passes, the mouse, keys and focus. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "viewer/ui/context.h"

/* A hand moves a little during a click. */
#define CLICK_SLACK 3.0F

ui_context *ui_create(ui_advance_fn *advance, void *user)
{
    ui_context *ui = calloc(1, sizeof *ui);
    if (!ui)
        return NULL;
    ui->advance = advance;
    ui->advance_user = user;
    ui->mouse = (ui_point){-1, -1};
    ui->focus_region = "";
    return ui;
}

void ui_destroy(ui_context *ui)
{
    if (!ui)
        return;
    free(ui->shapes);
    free(ui->strings);
    free(ui->copied);
    free(ui);
}

void ui_input_move(ui_context *ui, ui_point position)
{
    ui->mouse = position;
    if (hypotf(position.x - ui->press_position.x, position.y - ui->press_position.y) > CLICK_SLACK)
        ui->drag_moved = true;
}

void ui_input_press(ui_context *ui, ui_mouse_button button, bool is_double)
{
    ui->events.pressed = button;
    ui->events.is_double = is_double;
    ui->press_position = ui->previous_mouse = ui->mouse;
    ui->dragging = NULL;
    ui->drag_moved = false;
    ui->drag_is_middle = button == UI_MIDDLE_BUTTON;
}

void ui_input_release(ui_context *ui)
{
    ui->events.released = true;
}

void ui_input_wheel(ui_context *ui, ui_point notches)
{
    ui->events.wheel.x += notches.x;
    ui->events.wheel.y += notches.y;
}

void ui_input_key(ui_context *ui, uint32_t key)
{
    ui->events.key = key;
}

void ui_begin(ui_context *ui, float width, float height)
{
    ui->window = ui->clip = (ui_rect){0, 0, width, height};
    ui->region = "window";
    ui->shape_count = ui->string_size = 0;
    ui->focusable_count = 0;
    ui->enabled = true;
    ui->typing = false;
    ui->hint[0] = '\0';
    ui->cursor = UI_CURSOR_ARROW;
}

static void move_focus(ui_context *ui, int step)
{
    int count = ui->focusable_count;
    int at = step > 0 ? -1 : 0;
    for (int i = 0; i < count; i++)
        if (ui->focusable[i] == ui->focus)
            at = i;
    if (count > 0)
        ui->focus = ui->focusable[(at + step + count) % count];
}

void ui_end(ui_context *ui)
{
    if (ui->events.key == UI_KEY_TAB)
        move_focus(ui, 1);
    else if (ui->events.key == (UI_KEY_TAB | UI_SHIFT))
        move_focus(ui, -1);
    if (ui->events.released)
        ui->dragging = NULL;
    ui->previous_mouse = ui->mouse;
    ui->events = (ui_events){0};
}

ui_rect ui_window(const ui_context *ui)
{
    return ui->window;
}

void ui_enable(ui_context *ui, bool enabled)
{
    ui->enabled = enabled;
}

ui_point ui_mouse(const ui_context *ui)
{
    return ui->mouse;
}

static bool is_under_mouse(const ui_context *ui, ui_rect rect)
{
    return ui->enabled && ui_contains(rect, ui->mouse) && ui_contains(ui->clip, ui->mouse);
}

bool ui_hovered(const ui_context *ui, ui_rect rect)
{
    return !ui->dragging && is_under_mouse(ui, rect);
}

bool ui_pressed(ui_context *ui, ui_rect rect, ui_mouse_button button)
{
    if (ui->events.pressed != button || !is_under_mouse(ui, rect))
        return false;
    ui->events.pressed = UI_NO_BUTTON;
    return true;
}

ui_point ui_wheel(ui_context *ui, ui_rect rect)
{
    ui_point notches = {0, 0};
    if (is_under_mouse(ui, rect)) {
        notches = ui->events.wheel;
        ui->events.wheel = (ui_point){0, 0};
    }
    return notches;
}

uint32_t ui_pending_key(const ui_context *ui)
{
    return ui->enabled ? ui->events.key : 0;
}

bool ui_take_key(ui_context *ui, uint32_t key)
{
    if (!key || ui_pending_key(ui) != key)
        return false;
    ui->events.key = 0;
    return true;
}

bool ui_has_input(const ui_context *ui)
{
    return ui->events.key || ui->events.pressed != UI_NO_BUTTON;
}

bool ui_is_double_click(const ui_context *ui)
{
    return ui->events.is_double;
}

ui_drag ui_dragged(ui_context *ui, const void *id, ui_rect rect)
{
    ui_drag drag = {0};
    if (ui_pressed(ui, rect, UI_LEFT_BUTTON) || ui_pressed(ui, rect, UI_MIDDLE_BUTTON)) {
        ui->dragging = id;
        drag.started = true;
    }
    if (ui->dragging != id)
        return drag;
    drag.active = true;
    drag.middle = ui->drag_is_middle;
    drag.clicked = ui->events.released && !ui->drag_moved;
    if (ui->drag_moved)
        drag.delta =
            (ui_point){ui->mouse.x - ui->previous_mouse.x, ui->mouse.y - ui->previous_mouse.y};
    return drag;
}

bool ui_focusable(ui_context *ui, const void *id, ui_rect rect)
{
    if (!ui->enabled)
        return false;
    if (ui->focusable_count < UI_MAX_FOCUSABLE)
        ui->focusable[ui->focusable_count++] = id;
    if (ui->events.pressed != UI_NO_BUTTON && is_under_mouse(ui, rect))
        ui->focus = id;
    if (ui->focus == id)
        ui->focus_region = ui->region;
    return ui->focus == id;
}

void ui_set_focus(ui_context *ui, const void *id)
{
    ui->focus = id;
}

const void *ui_focus(const ui_context *ui)
{
    return ui->focus;
}

const char *ui_focus_region(const ui_context *ui)
{
    return ui->focus_region;
}

void ui_set_typing(ui_context *ui)
{
    ui->typing = true;
}

bool ui_is_typing(const ui_context *ui)
{
    return ui->typing;
}

void ui_hint(ui_context *ui, ui_rect rect, const char *text)
{
    if (text && ui_hovered(ui, rect))
        (void)snprintf(ui->hint, sizeof ui->hint, "%s", text);
}

const char *ui_current_hint(const ui_context *ui)
{
    return ui->hint;
}

void ui_set_cursor(ui_context *ui, ui_cursor cursor)
{
    ui->cursor = cursor;
}

ui_cursor ui_current_cursor(const ui_context *ui)
{
    return ui->cursor;
}

void ui_copy(ui_context *ui, const char *text)
{
    free(ui->copied);
    ui->copied = strdup(text);
}

const char *ui_copied(const ui_context *ui)
{
    return ui->copied;
}

char *ui_take_copied(ui_context *ui)
{
    char *text = ui->copied;
    ui->copied = NULL;
    return text;
}
