/* Records the calls that move bytes between the cache and RAM, or copy them behind its back.
 * The analyzer relies on one rule: a cache call comes after a look at all that it covers. */
#ifndef GESCOPE_RECORDER_COHERENCE_H
#define GESCOPE_RECORDER_COHERENCE_H

#include "recorder/recorder.h"

void coherence_before_cache_call(recorder *state, hook_event *event);
void coherence_after_cache_call(recorder *state, hook_event *event);
void coherence_before_dma(recorder *state, hook_event *event);
void coherence_after_dma(recorder *state, hook_event *event);

#endif
