/*
 * Decides where frames end: at a flip or, in a program that does not flip, at the first sync or
 * vblank wait after drawing. A program's first sync comes before its first flip, so until its habit
 * is known an end is only pending, and takes effect if another list is started before any flip.
 */
#ifndef GESCOPE_RECORDER_FRAMES_H
#define GESCOPE_RECORDER_FRAMES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { FRAMES_UNKNOWN, FRAMES_FLIPPING, FRAMES_STILL } frames_habit;
typedef enum { FRAMES_LIST_SYNC, FRAMES_DRAW_SYNC, FRAMES_VBLANK } frames_wait_kind;

/* A zeroed one is a program that has just started. */
typedef struct {
    frames_habit habit;
    bool drawn;   /* since the last frame ended */
    bool painted; /* the program has drawn more than a clear, at any time */
    bool pending;
    uint32_t cause;     /* TRACE_FRAME_*, of the pending end or the last one */
    uint32_t target;    /* the buffer that was drawn to last */
    uint32_t displayed; /* 0 while the display is off */
    uint32_t syncs, vblanks, display_changes;
} frames_state;

/* Each of these returns whether a frame has just ended. */
bool frames_wait(frames_state *state, frames_wait_kind kind);
bool frames_set_display(frames_state *state, uint32_t address);
bool frames_start_list(frames_state *state);

#endif
