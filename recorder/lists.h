/* Follows the GE's queue of lists through the sceGe calls that change it or wait for it. */
#ifndef GESCOPE_RECORDER_LISTS_H
#define GESCOPE_RECORDER_LISTS_H

#include "recorder/recorder.h"

void lists_before(recorder *state, hook_event *event);
void lists_after(recorder *state, hook_event *event);

/* Whether a sceGeListSync or sceGeDrawSync that has returned found the GE done. */
bool lists_sync_is_done(const hook_event *event);

#endif
