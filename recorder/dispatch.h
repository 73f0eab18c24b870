/*
 * Lets one caller at a time into the recorder. A thread waits for its turn. An interrupt handler
 * cannot: its call is made at once and recorded a little later, by the holder of the lock.
 * The lock is never held across the program's real call.
 */
#ifndef GESCOPE_RECORDER_DISPATCH_H
#define GESCOPE_RECORDER_DISPATCH_H

#include "recorder/recorder.h"

/* NULL if the recorder is not running, or is busy and the caller cannot wait. */
recorder *dispatch_lock(void);
void dispatch_unlock(recorder *state);

#endif
