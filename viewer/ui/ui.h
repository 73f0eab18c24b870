/* The core of the immediate-mode widget layer. Input arrives by calls, a pass between ui_begin and
 * ui_end describes the whole window, and the result is a list of shapes. Nothing here knows of
 * SDL, so widgets and panels are tested with no window.
 *
 * A pass takes at most one click or key. What it changes shows in the next pass, so the window
 * runs one more, with no input, before it paints. */
#ifndef VIEWER_UI_UI_H
#define VIEWER_UI_UI_H

#include <stddef.h>

#include "viewer/ui/geometry.h"
#include "viewer/ui/theme.h"

typedef struct ui_context ui_context;

typedef enum { UI_SANS, UI_BOLD, UI_MONO, UI_FONT_COUNT } ui_font;

/* How far one character moves the pen, in logical pixels. */
typedef float ui_advance_fn(void *user, ui_font font, uint32_t character);

ui_context *ui_create(ui_advance_fn *advance, void *user);
void ui_destroy(ui_context *ui);

/* ---- Input ---- */

/* A key is a Unicode character or one of these, with the modifier bits or-ed in. A character
 * never carries UI_SHIFT. */
enum {
    UI_KEY_LEFT = 0x110000,
    UI_KEY_RIGHT,
    UI_KEY_UP,
    UI_KEY_DOWN,
    UI_KEY_PAGE_UP,
    UI_KEY_PAGE_DOWN,
    UI_KEY_HOME,
    UI_KEY_END,
    UI_KEY_ENTER,
    UI_KEY_ESCAPE,
    UI_KEY_TAB,
    UI_KEY_BACKSPACE,
    UI_KEY_DELETE,
    UI_SHIFT = 1 << 24,
    UI_CTRL = 1 << 25,
};

typedef enum { UI_NO_BUTTON, UI_LEFT_BUTTON, UI_RIGHT_BUTTON, UI_MIDDLE_BUTTON } ui_mouse_button;

void ui_input_move(ui_context *ui, ui_point position);
void ui_input_press(ui_context *ui, ui_mouse_button button, bool is_double);
void ui_input_release(ui_context *ui);
void ui_input_wheel(ui_context *ui, ui_point notches); /* positive is right and down */
void ui_input_key(ui_context *ui, uint32_t key);

/* ---- Passes and their output ---- */

typedef enum {
    UI_SHAPE_FILL,
    UI_SHAPE_LINE,
    UI_SHAPE_TRIANGLE,
    UI_SHAPE_TEXT,
    UI_SHAPE_IMAGE,
} ui_shape_kind;

/* Borrowed pixels, red in the low byte. They must live until the pass has been painted. */
typedef struct {
    const uint32_t *pixels;
    int width, height;
} ui_image;

typedef struct {
    ui_shape_kind kind;
    ui_color color;
    ui_rect clip;
    ui_rect rect; /* of a fill, a text or an image */
    union {
        float radius;
        ui_point points[3];
        ui_image image;
        struct {
            ui_font font;
            const char *region;
            size_t offset; /* see ui_shape_text */
        } text;
    };
} ui_shape;

void ui_begin(ui_context *ui, float width, float height);
void ui_end(ui_context *ui);
ui_rect ui_window(const ui_context *ui);

const ui_shape *ui_shapes(const ui_context *ui, size_t *count);
const char *ui_shape_text(const ui_context *ui, const ui_shape *shape);

/* Text that the user asked to copy since the last call, or NULL. The caller frees it. */
char *ui_take_copied(ui_context *ui);

/* ---- For widgets: drawing ---- */

/* Names the part of the window that the next texts belong to. `name` is borrowed. */
void ui_region(ui_context *ui, const char *name);

/* Narrows the clip, and returns the old one for ui_unclip. */
ui_rect ui_clip(ui_context *ui, ui_rect rect);
void ui_unclip(ui_context *ui, ui_rect saved);

void ui_fill(ui_context *ui, ui_rect rect, ui_color color);
void ui_round(ui_context *ui, ui_rect rect, float radius, ui_color color);
void ui_outline(ui_context *ui, ui_rect rect, ui_color color);
void ui_line(ui_context *ui, ui_point from, ui_point to, ui_color color);
void ui_polygon(ui_context *ui, const ui_point *points, int count, ui_color color); /* its edges */
void ui_triangle(ui_context *ui, const ui_point corners[3], ui_color color);
void ui_draw_image(ui_context *ui, ui_rect rect, ui_image image);

/* Draws `length` bytes as they are, centred on the height of `rect`. See text.h for the rest. */
void ui_draw_text(ui_context *ui, ui_rect rect, ui_font font, ui_color color, const char *text,
                  size_t length);
float ui_advance(const ui_context *ui, ui_font font, uint32_t character);

/* ---- For widgets: input. A widget's id is the address of its state. ---- */

/* Widgets under a dialog are drawn with input switched off. */
void ui_enable(ui_context *ui, bool enabled);

ui_point ui_mouse(const ui_context *ui);
bool ui_hovered(const ui_context *ui, ui_rect rect);

/* Each of these takes the event, so only one widget sees it. */
bool ui_pressed(ui_context *ui, ui_rect rect, ui_mouse_button button);
ui_point ui_wheel(ui_context *ui, ui_rect rect);
bool ui_take_key(ui_context *ui, uint32_t key);

uint32_t ui_pending_key(const ui_context *ui); /* 0 if there is none */
bool ui_has_input(const ui_context *ui);       /* a key or a press */
bool ui_is_double_click(const ui_context *ui);

typedef struct {
    bool active;  /* from the press to the release, both included */
    bool started; /* pressed in this pass */
    bool clicked; /* released in this pass, without having moved */
    bool middle;  /* with the middle button */
    ui_point delta;
} ui_drag;

/* Follows the mouse from a left or middle press in `rect` until the release. */
ui_drag ui_dragged(ui_context *ui, const void *id, ui_rect rect);

/* Puts a widget in the Tab order and gives it the focus on a press. True if it has the focus. */
bool ui_focusable(ui_context *ui, const void *id, ui_rect rect);
void ui_set_focus(ui_context *ui, const void *id);
const void *ui_focus(const ui_context *ui);
const char *ui_focus_region(const ui_context *ui); /* "" if nothing has the focus */

/* Whether a text field had the focus in the latest pass. */
void ui_set_typing(ui_context *ui);
bool ui_is_typing(const ui_context *ui);

/* What the status bar says about the thing under the mouse. */
void ui_hint(ui_context *ui, ui_rect rect, const char *text);
const char *ui_current_hint(const ui_context *ui);

typedef enum { UI_CURSOR_ARROW, UI_CURSOR_COLUMNS, UI_CURSOR_ROWS, UI_CURSOR_COUNT } ui_cursor;

void ui_set_cursor(ui_context *ui, ui_cursor cursor);
ui_cursor ui_current_cursor(const ui_context *ui);

void ui_copy(ui_context *ui, const char *text);
const char *ui_copied(const ui_context *ui); /* what ui_take_copied would give */

#endif
