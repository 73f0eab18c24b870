/* The names and the uncached ranges that the program has declared. They outlive a capture, and can
 * be declared before the recorder has started, so they are kept apart from its state. */
#ifndef GESCOPE_RECORDER_LABELS_H
#define GESCOPE_RECORDER_LABELS_H

#include "recorder/output.h"

/* `kind` is TRACE_RANGE_NAMED or TRACE_RANGE_UNCACHED. Also writes it to `out`, unless NULL. */
void labels_set(output *out, uint32_t kind, uint32_t address, uint32_t size, const char *name);

void labels_record_all(output *out);

#endif
