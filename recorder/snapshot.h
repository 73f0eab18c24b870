/* Records what can only be read back from the device: the GE's registers and the picture. */
#ifndef GESCOPE_RECORDER_SNAPSHOT_H
#define GESCOPE_RECORDER_SNAPSHOT_H

#include "recorder/recorder.h"

/* Waits a short while for the GE to run all that it has been given. Returns its status. */
int snapshot_wait_for_ge(const recorder *state);

/* Records the registers and matrices, and gives them to the walker. */
void snapshot_registers(recorder *state);

/* The palette cannot be read back, so this takes what is now where it was loaded from. */
void snapshot_palette(recorder *state);

/* Records where the display points, in a capture that did not see it set. */
void snapshot_display(recorder *state);

/* Records the displayed picture, and the CPU's writes to it. */
void snapshot_picture(recorder *state);

#endif
