/*
 * Holds interrupts off while a thread records a call.
 *
 * A GE handler that refills a buffer and draws from it cannot be recorded late: by then the buffer
 * has been filled again. So in a program that has such handlers they wait for the recorder, except
 * while it blocks. Only the holder of the recorder's lock calls these.
 */
#ifndef GESCOPE_RECORDER_HOLD_H
#define GESCOPE_RECORDER_HOLD_H

#include <stdbool.h>
#include <stdint.h>

/* Interrupts are off already, and `flags` is what turns them on again. */
void hold_begin(uint32_t flags);

/* Ends the hold, if there is one, and returns whether there was. */
bool hold_release(void);

/* After blocking: takes the result of hold_release. */
void hold_resume(bool was_held);

#endif
