/* A replay with its renderer that can go to any action of any frame, in one view of memory. It
 * leaves checkpoints as it passes, evenly spaced over the frames and over the current frame's
 * actions, as many as fit its budget. For this folder only. */
#ifndef GESCOPE_ANALYZER_INSPECT_CURSOR_H
#define GESCOPE_ANALYZER_INSPECT_CURSOR_H

#include "analyzer/ge/replay.h"
#include "analyzer/inspect/frame.h"

typedef struct inspect_cursor inspect_cursor;

/* What one pass over the whole recording found. */
typedef struct {
    const trace *recording;
    ARRAY(uint32_t) action_steps; /* for each frame */
    size_t footprint;             /* of the largest checkpoint */
    size_t budget;                /* for one cursor */
    render_rounding rounding;
    bool (*progress)(void *user, double done);
    void *user;
} inspect_survey;

/* Sees a step before the renderer does. `action` is the one that the step belongs or leads to. */
typedef void inspect_visitor(void *context, const ge_step *step, uint32_t action);

/* `survey` outlives the cursor. */
inspect_cursor *inspect_cursor_new(const inspect_survey *survey, ge_view view);
void inspect_cursor_free(inspect_cursor *cursor);

/* Makes `number` the current frame. The index lasts until another is. */
const inspect_frame *inspect_cursor_frame(inspect_cursor *cursor, uint32_t number);

/* Goes to where `action` has just run, and returns its step. */
const ge_step *inspect_cursor_after(inspect_cursor *cursor, uint32_t action);

/* Goes to where the action before `action` has just run, or to the frame's start. */
void inspect_cursor_before(inspect_cursor *cursor, uint32_t action);

/* Runs the actions from `first` to `last`, both included, and shows `visit` every step. */
void inspect_cursor_walk(inspect_cursor *cursor, uint32_t first, uint32_t last,
                         inspect_visitor *visit, void *context);

renderer *inspect_cursor_renderer(const inspect_cursor *cursor);
const ge_replay *inspect_cursor_replay(const inspect_cursor *cursor);
size_t inspect_cursor_checkpoint_bytes(const inspect_cursor *cursor);

#endif
