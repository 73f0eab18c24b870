/* Writes the program's calls to the trace, each with enough of its stack to unwind. */
#ifndef GESCOPE_RECORDER_CALLS_H
#define GESCOPE_RECORDER_CALLS_H

#include "recorder/recorder.h"

getrace_role calls_role_of(getrace_function id);

/* Makes the chunks that follow the effects of this call, or of the sceGu call that made it. */
void calls_show(recorder *state, hook_event *event);

/* The list that sceGu is writing, or NULL. */
const gu_list_state *calls_gu_list(const recorder *state);

#endif
