/* Starts and stops captures, counts frames, and sets the gate to match. */
#ifndef GESCOPE_RECORDER_CAPTURE_H
#define GESCOPE_RECORDER_CAPTURE_H

#include "recorder/recorder.h"

/* Sets the idle hooks counting towards the first frame of the settings, and reading the buttons. */
void capture_init(recorder *state);

/* Just after the lock is taken, and just before it is released. */
void capture_enter(recorder *state);
void capture_leave(recorder *state);

/* Asks for a capture of so many frames, unless one is under way. */
void capture_request(recorder *state, uint32_t frames);

/* Whether kicks are walked: to record them, or to find the program's first drawing. */
bool capture_walks(const recorder *state);

void capture_end_frame(recorder *state);
void capture_count_vblank(recorder *state);
void capture_exit(recorder *state);

#endif
