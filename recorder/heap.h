/* The allocator's blocks, whose sizes let the analyzer see overruns. */
#ifndef GESCOPE_RECORDER_HEAP_H
#define GESCOPE_RECORDER_HEAP_H

#include "recorder/recorder.h"

/* Around any real call, without the lock: keep gescope_heap as the idle hooks do. */
void heap_before(const recorder *state, const hook_event *event);
void heap_after(const recorder *state, const hook_event *event);

/* A block is recorded as free before the allocator can give it to another thread. */
void heap_record_before(recorder *state, hook_event *event);
void heap_record_after(recorder *state, hook_event *event);

/* Records the blocks from before the capture that are still remembered. */
void heap_record_live(recorder *state);

#endif
