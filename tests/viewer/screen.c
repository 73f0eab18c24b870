#include "tests/viewer/screen.h"

#include <stdlib.h>
#include <string.h>

#include "viewer/ui/text.h"

static float advance(void *user, ui_font font, uint32_t character)
{
    (void)user, (void)font, (void)character;
    return SCREEN_CHARACTER;
}

screen screen_open(float width, float height, void (*describe)(ui_context *, void *), void *user)
{
    screen s = {ui_create(advance, NULL), width, height, describe, user};
    screen_update(&s);
    return s;
}

void screen_close(screen *s)
{
    ui_destroy(s->ui);
}

void screen_update(screen *s)
{
    for (int pass = 0; pass < 2; pass++) {
        ui_begin(s->ui, s->width, s->height);
        s->describe(s->ui, s->user);
        ui_end(s->ui);
    }
}

void screen_key(screen *s, uint32_t key)
{
    ui_input_key(s->ui, key);
    screen_update(s);
}

void screen_type(screen *s, const char *text)
{
    while (*text)
        screen_key(s, ui_next_character(&text));
}

static void press_and_release(screen *s, ui_point from, ui_point to, ui_mouse_button button)
{
    ui_input_move(s->ui, from);
    ui_input_press(s->ui, button, false);
    screen_update(s);
    ui_input_move(s->ui, to);
    ui_input_release(s->ui);
    screen_update(s);
}

void screen_click(screen *s, ui_point at, ui_mouse_button button)
{
    press_and_release(s, at, at, button);
}

void screen_drag(screen *s, ui_point from, ui_point to)
{
    press_and_release(s, from, to, UI_LEFT_BUTTON);
}

void screen_wheel(screen *s, ui_point at, float notches)
{
    ui_input_move(s->ui, at);
    ui_input_wheel(s->ui, (ui_point){0, notches});
    screen_update(s);
}

const ui_shape *screen_find(const screen *s, const char *region, const char *part)
{
    size_t count;
    const ui_shape *shapes = ui_shapes(s->ui, &count);
    for (const ui_shape *shape = shapes; shape < shapes + count; shape++)
        if (shape->kind == UI_SHAPE_TEXT && (!region || strcmp(shape->text.region, region) == 0) &&
            strstr(ui_shape_text(s->ui, shape), part))
            return shape;
    return NULL;
}

bool screen_click_text(screen *s, const char *region, const char *part)
{
    const ui_shape *shape = screen_find(s, region, part);
    if (shape)
        screen_click(s, ui_middle(ui_intersect(shape->rect, shape->clip)), UI_LEFT_BUTTON);
    return shape != NULL;
}

bool screen_copied(screen *s, const char *text)
{
    char *copied = ui_take_copied(s->ui);
    bool same = copied && strcmp(copied, text) == 0;
    free(copied);
    return same;
}
