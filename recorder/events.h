/* What each hooked call means to the recorder, before and after the real function runs. */
#ifndef GESCOPE_RECORDER_EVENTS_H
#define GESCOPE_RECORDER_EVENTS_H

#include "recorder/recorder.h"

void events_before(recorder *state, hook_event *event);
void events_after(recorder *state, hook_event *event);

#endif
