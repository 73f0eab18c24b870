/* The inside of a ui_context, shared by its two halves: input.c and shapes.c. */
#ifndef VIEWER_UI_CONTEXT_H
#define VIEWER_UI_CONTEXT_H

#include "viewer/ui/ui.h"

enum { UI_MAX_FOCUSABLE = 32, UI_HINT_SIZE = 512 };

/* What happened since the last pass. */
typedef struct {
    ui_mouse_button pressed;
    bool is_double;
    bool released;
    ui_point wheel;
    uint32_t key;
} ui_events;

struct ui_context {
    ui_advance_fn *advance;
    void *advance_user;

    ui_rect window, clip;
    const char *region;
    ui_shape *shapes;
    size_t shape_count, shape_capacity;
    char *strings;
    size_t string_size, string_capacity;

    ui_events events;
    bool enabled;
    ui_point mouse, previous_mouse, press_position;
    const void *dragging;
    bool drag_moved, drag_is_middle;

    const void *focus;
    const char *focus_region;
    const void *focusable[UI_MAX_FOCUSABLE];
    int focusable_count;
    bool typing;

    char hint[UI_HINT_SIZE];
    ui_cursor cursor;
    char *copied;
};

#endif
