/* The system's sans and monospace fonts, as glyphs made at the screen's own resolution. A
 * character that they lack comes from any installed font that has it. */
#ifndef VIEWER_WINDOW_FONTS_H
#define VIEWER_WINDOW_FONTS_H

#include "viewer/ui/ui.h"

typedef struct fonts fonts;

/* In device pixels. `left` and `top` place the coverage from the pen, on the baseline. */
typedef struct {
    uint8_t *coverage;
    int left, top, width, height;
    int advance;
} fonts_glyph;

/* `scale` is device pixels per logical pixel. NULL if no font can be opened. */
fonts *fonts_open(float scale);
void fonts_close(fonts *set);

float fonts_scale(const fonts *set);
fonts_glyph fonts_get(fonts *set, ui_font font, uint32_t character);

/* A ui_advance_fn, whose `user` is the address of a pointer to the fonts. */
float fonts_advance(void *user, ui_font font, uint32_t character);

#endif
