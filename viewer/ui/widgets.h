/* Small controls. Those that take a `bar` cut their own width off one end of it. */
#ifndef VIEWER_UI_WIDGETS_H
#define VIEWER_UI_WIDGETS_H

#include "viewer/ui/text.h"

typedef struct {
    const char *label;
    const char *hint;
    bool on;       /* drawn as pressed in */
    bool disabled; /* drawn dim, and deaf */
    bool at_right;
} ui_button_spec;

bool ui_button(ui_context *ui, ui_rect *bar, ui_button_spec spec);

/* One of `count` joined buttons. True if the user changed `*chosen`. */
bool ui_choice(ui_context *ui, ui_rect *bar, const char *const *labels, int count, int *chosen,
               const char *hint);
float ui_choice_width(const ui_context *ui, const char *const *labels, int count);

bool ui_tabs(ui_context *ui, ui_rect bar, const char *const *labels, int count, int *chosen);

/* A word on a tinted ground. */
void ui_badge(ui_context *ui, ui_rect *bar, ui_color color, const char *text);

/* A square of `color`, without its alpha. */
void ui_swatch(ui_context *ui, ui_rect *bar, ui_color color);

typedef enum { UI_POINT_RIGHT, UI_POINT_DOWN, UI_POINT_LEFT } ui_direction;

void ui_arrow(ui_context *ui, ui_rect rect, ui_direction direction, ui_color color);
bool ui_arrow_button(ui_context *ui, ui_rect *bar, ui_direction direction, ui_button_spec spec);

/* Picks one of `count` positions by dragging or with the wheel. True if `*value` changed. */
bool ui_slider(ui_context *ui, const void *id, ui_rect rect, int count, int *value);
float ui_slider_x(ui_rect rect, int count, int value);

/* Cuts the first `*share` off `rect`, leaving a gap that the user can drag. */
ui_rect ui_split_columns(ui_context *ui, ui_rect *rect, float *share);
ui_rect ui_split_rows(ui_context *ui, ui_rect *rect, float *share);

enum { UI_FIELD_SIZE = 1024 };

typedef struct {
    char text[UI_FIELD_SIZE];
    size_t caret;
} ui_field;

typedef enum { UI_FIELD_IDLE, UI_FIELD_EDITED, UI_FIELD_ENTERED } ui_field_event;

/* One line of text to edit. `prompt` shows while it is empty. */
ui_field_event ui_text_field(ui_context *ui, ui_field *field, ui_rect rect, const char *prompt);
void ui_field_insert(ui_field *field, const char *text);

#endif
