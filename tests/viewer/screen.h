/* A window for tests: it runs passes, feeds them input, and finds what they drew. Every character
 * is SCREEN_CHARACTER wide. */
#ifndef TESTS_VIEWER_SCREEN_H
#define TESTS_VIEWER_SCREEN_H

#include "viewer/ui/ui.h"

#define SCREEN_CHARACTER 7.0F

typedef struct {
    ui_context *ui;
    float width, height;
    void (*describe)(ui_context *ui, void *user);
    void *user;
} screen;

screen screen_open(float width, float height, void (*describe)(ui_context *, void *), void *user);
void screen_close(screen *s);

/* One pass with the pending input, and one to show what it did. So do all that follow. */
void screen_update(screen *s);
void screen_key(screen *s, uint32_t key);
void screen_type(screen *s, const char *text);
void screen_click(screen *s, ui_point at, ui_mouse_button button);
void screen_drag(screen *s, ui_point from, ui_point to);
void screen_wheel(screen *s, ui_point at, float notches);

/* The first text that holds `part`, in `region` unless that is NULL. NULL if there is none. */
const ui_shape *screen_find(const screen *s, const char *region, const char *part);

/* False if there is no such text. */
bool screen_click_text(screen *s, const char *region, const char *part);

/* Whether the user has just copied exactly `text`. */
bool screen_copied(screen *s, const char *text);

#endif
