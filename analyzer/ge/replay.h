/* The one replay that lint, render, dump and the viewer share. It turns a trace's events into
 * steps: it keeps memory and the GE's state, and follows lists through their stalls, jumps and
 * calls. It draws nothing: feed the steps to a renderer for that.
 *
 *     const ge_step *step;
 *     while ((step = ge_replay_next(replay)) != NULL) ...
 *     if (!ge_replay_succeeded(replay, why)) ...
 */
#ifndef GESCOPE_ANALYZER_GE_REPLAY_H
#define GESCOPE_ANALYZER_GE_REPLAY_H

#include "analyzer/ge/step.h"
#include "analyzer/trace/trace.h"

typedef struct ge_replay ge_replay;
struct ge_coherence;

typedef enum {
    GE_VIEW_CPU, /* the bytes that the program wrote */
    /* The bytes that the GE could have read: stale bytes are laid over memory for each step that
     * reads them. Commands always come from the CPU's view, so both views number draws alike. */
    GE_VIEW_GE,
} ge_view;

typedef struct {
    ge_view view;
    bool every_command; /* also give GE_STEP_COMMAND, which most consumers have no use for */
    bool coherence;     /* keep ge_replay_coherence() up to date; GE_VIEW_GE implies it */
} ge_replay_options;

/* `recording` must outlive the replay. */
ge_replay *ge_replay_new(const trace *recording, ge_replay_options options);
void ge_replay_free(ge_replay *replay);

/* Back to the start, with nothing kept. */
void ge_replay_rewind(ge_replay *replay);

/* The next step, or NULL at the end or past a limit. Every frame ends with a GE_STEP_FRAME. */
const ge_step *ge_replay_next(ge_replay *replay);

/* False if the replay stopped at a limit. The message names the file. */
bool ge_replay_succeeded(const ge_replay *replay, failure *why);

/* The latest step. Its state, memory and setters are there before the first step and after the
 * last, too. */
const ge_step *ge_replay_current(const ge_replay *replay);

/* NULL unless the options ask for it. */
const struct ge_coherence *ge_replay_coherence(const ge_replay *replay);

/* The lists that are queued now. */
const ge_queue *ge_replay_queue(const ge_replay *replay);

double ge_replay_progress(const ge_replay *replay);

/* Makes `to` stand where `from` does, so a second replay serves as a checkpoint. Both are of one
 * trace and have the same options. The latest step of `from` is a command or a frame's end, or it
 * has made none. Flush any renderer that draws into either first. */
void ge_replay_copy(ge_replay *to, const ge_replay *from);

/* Roughly the host bytes that a copy occupies. */
size_t ge_replay_footprint(const ge_replay *replay);

#endif
