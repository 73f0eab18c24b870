/* What the window and --screenshot have in common: the app's passes, painted on a canvas. */
#ifndef VIEWER_WINDOW_VIEW_H
#define VIEWER_WINDOW_VIEW_H

#include "viewer/app.h"
#include "viewer/window/paint.h"

enum { VIEW_DEFAULT_WIDTH = 1280, VIEW_DEFAULT_HEIGHT = 720 };

/* Starts zeroed, and must not move once it has a scale. */
typedef struct {
    fonts *font_set;
    ui_context *ui;
    paint_canvas canvas;
} view;

void view_free(view *v);

/* The size is in device pixels, `scale` of them to a logical one. Fails only for want of a font. */
bool view_resize(view *v, int width, int height, float scale, failure *why);

/* Lets the app take the pending input. */
void view_pass(view *v, app *viewer);
void view_paint(view *v, app *viewer);

/* Paints a progress bar over whatever the canvas holds. May be called during a pass. */
void view_paint_progress(view *v, double done);

/* One line for each text on the canvas: its region, the x and y of its middle in device pixels, and
 * the text, with tabs between. */
bool view_write_text(const view *v, const char *path, failure *why);

/* Opens the file, waits for its findings, and writes the picture. */
bool view_screenshot(const viewer_options *options, failure *why);

#endif
