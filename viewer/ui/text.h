/* Measuring, shortening and wrapping UTF-8 text. */
#ifndef VIEWER_UI_TEXT_H
#define VIEWER_UI_TEXT_H

#include "viewer/ui/ui.h"

typedef enum { UI_LEFT, UI_CENTER, UI_RIGHT } ui_align;

typedef struct {
    ui_font font;
    ui_color color;
    ui_align align;
} ui_style;

#define UI_PLAIN(color) ((ui_style){UI_SANS, (color), UI_LEFT})
#define UI_STRONG(color) ((ui_style){UI_BOLD, (color), UI_LEFT})
#define UI_CODE(color) ((ui_style){UI_MONO, (color), UI_LEFT})

/* Reads one character and moves past it. Bad UTF-8 gives U+FFFD, a control character a space. */
uint32_t ui_next_character(const char **text);

float ui_text_width(const ui_context *ui, ui_font font, const char *text);

/* One line. If it does not fit it ends in an ellipsis, and its hint is the whole text. */
void ui_text(ui_context *ui, ui_rect rect, ui_style style, const char *text);
__attribute__((format(printf, 4, 5))) void ui_textf(ui_context *ui, ui_rect rect, ui_style style,
                                                    const char *format, ...);

/* Draws `text` at one end of `row`, by its alignment, and cuts that much and a gap off. */
void ui_label(ui_context *ui, ui_rect *row, ui_style style, const char *text);
__attribute__((format(printf, 4, 5))) void ui_labelf(ui_context *ui, ui_rect *row, ui_style style,
                                                     const char *format, ...);

/* Wraps `text` at the top of `area` and cuts its height off. A right click copies it. */
void ui_paragraph(ui_context *ui, ui_rect *area, ui_style style, const char *text);
float ui_paragraph_height(const ui_context *ui, float width, ui_font font, const char *text);

/* Says in the middle of an empty pane why it is empty. */
void ui_placeholder(ui_context *ui, ui_rect rect, const char *text);

#endif
