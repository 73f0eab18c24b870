/* A picture to zoom, pan and pick pixels in, by mouse or by keyboard. */
#ifndef VIEWER_UI_PICTURE_H
#define VIEWER_UI_PICTURE_H

#include "viewer/ui/ui.h"

typedef struct {
    float zoom;      /* 0 fits the picture to the pane */
    ui_point centre; /* the point of the picture that is in the middle of the pane */
    bool has_pick;
    int pick_x, pick_y;
    ui_point resting_mouse; /* where it was when a key last moved the pick; it points at nothing */
} ui_picture;

typedef struct {
    ui_point origin; /* of the picture, in the window */
    float zoom;
    bool focused;
    bool picked;    /* the user picked a pixel in this pass */
    bool copy;      /* the user wants the value at x, y copied */
    bool has_point; /* x, y is the pixel under the mouse, or else the picked one */
    int x, y;
    ui_rect saved_clip;
} ui_picture_view;

/* Between these two, draw what belongs on top of the picture. */
ui_picture_view ui_picture_begin(ui_context *ui, ui_picture *picture, ui_rect rect, ui_image image);
void ui_picture_end(ui_context *ui, const ui_picture *picture, const ui_picture_view *view);

static inline ui_point ui_picture_point(const ui_picture_view *view, float x, float y)
{
    return (ui_point){view->origin.x + x * view->zoom, view->origin.y + y * view->zoom};
}

#endif
