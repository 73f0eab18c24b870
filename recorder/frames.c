#include "recorder/frames.h"

#include "recorder/common/format.h"

enum {
    /* So many without a flip show that none is coming. */
    PATIENCE_IN_SYNCS = 16,
    PATIENCE_IN_VBLANKS = 8,
    /* pspDebugScreenInit, sceGuDispBuffer and sceGuDisplay each point the display at a buffer. */
    DISPLAY_CHANGES_IN_SETUP = 3,
};

static void forget_drawing(frames_state *state)
{
    state->drawn = state->pending = false;
    state->syncs = state->vblanks = 0;
}

static bool end_frame(frames_state *state, frames_habit habit, uint32_t cause)
{
    if (habit != state->habit)
        state->display_changes = 0;
    state->habit = habit;
    state->cause = cause;
    forget_drawing(state);
    return true;
}

static bool looks_like_an_end(frames_state *state, frames_wait_kind kind)
{
    if (state->target == state->displayed)
        return true;
    if (state->painted &&
        (kind == FRAMES_VBLANK || (kind == FRAMES_DRAW_SYNC && !state->displayed)))
        return true;
    return kind == FRAMES_DRAW_SYNC && ++state->syncs >= PATIENCE_IN_SYNCS;
}

bool frames_wait(frames_state *state, frames_wait_kind kind)
{
    uint32_t cause = kind == FRAMES_VBLANK ? TRACE_FRAME_VBLANK : TRACE_FRAME_SYNC;

    if (state->habit == FRAMES_FLIPPING || !state->drawn)
        return false;
    if (state->habit == FRAMES_STILL)
        return end_frame(state, FRAMES_STILL, cause);
    if (!state->pending && looks_like_an_end(state, kind)) {
        state->pending = true;
        state->cause = cause;
    }
    if (state->pending && kind == FRAMES_VBLANK && ++state->vblanks >= PATIENCE_IN_VBLANKS)
        return end_frame(state, FRAMES_STILL, state->cause);
    return false;
}

bool frames_set_display(frames_state *state, uint32_t address)
{
    uint32_t before = state->displayed;
    bool shows_drawing = state->drawn && (state->painted || address == state->target);

    state->displayed = address;
    if (!address)
        return false;
    if (state->habit == FRAMES_FLIPPING)
        return end_frame(state, FRAMES_FLIPPING, TRACE_FRAME_FLIP);
    state->display_changes++;
    if (state->habit == FRAMES_STILL) {
        if (before && (before != address || state->display_changes > 1))
            state->habit = FRAMES_FLIPPING;
        return state->drawn && end_frame(state, state->habit, TRACE_FRAME_FLIP);
    }
    /* Turning the display on shows a frame, but does not show that the program flips. */
    if (shows_drawing)
        return end_frame(state, before ? FRAMES_FLIPPING : FRAMES_UNKNOWN, TRACE_FRAME_FLIP);
    if (state->display_changes + state->drawn > DISPLAY_CHANGES_IN_SETUP)
        return end_frame(state, FRAMES_FLIPPING, TRACE_FRAME_FLIP);
    forget_drawing(state);
    return false;
}

bool frames_start_list(frames_state *state)
{
    return state->pending && end_frame(state, FRAMES_STILL, state->cause);
}
