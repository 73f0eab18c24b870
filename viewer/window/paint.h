/* Turns a pass's shapes into pixels. The window and --screenshot share it, so they look alike. */
#ifndef VIEWER_WINDOW_PAINT_H
#define VIEWER_WINDOW_PAINT_H

#include "viewer/window/fonts.h"

/* Device pixels, as 0xAARRGGBB, with no padding between rows. */
typedef struct {
    uint32_t *pixels;
    int width, height;
} paint_canvas;

/* Shapes are scaled by the fonts' scale. */
void paint(const ui_context *ui, fonts *set, paint_canvas canvas);

#endif
