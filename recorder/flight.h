/*
 * Memory in flight: what the lists that were kicked since the last sync read and write. It is
 * recorded before the GE gets to it, and again at the sync, which shows writes that came too soon.
 */
#ifndef GESCOPE_RECORDER_FLIGHT_H
#define GESCOPE_RECORDER_FLIGHT_H

#include "recorder/probe.h"

#define FLIGHT_EVERY_WRITER UINT32_MAX

typedef struct {
    watch *memory;
    probe *cache;
    uint16_t *read_lines; /* for each block, one bit for each cache line that is being read */
    uint32_t first_block, end_block; /* no bit is set outside these */
} flight;

void flight_reset(flight *transit);

/* The GE will read this range. `kind` is as for probe_range. */
void flight_read(flight *transit, extent range, uint32_t kind);

/* As flight_read, for a range that has been probed already. */
void flight_read_probed(flight *transit, extent range);

/* The GE will write this area, by drawing or by a transfer. */
void flight_write(flight *transit, const busy_area *area, bool by_drawing);

/* Finds dirty lines over a range that a device is about to write. */
void flight_probe_destination(flight *transit, extent range);

/* Records again all that is being read. */
void flight_review(flight *transit);

/* Nothing is being read any more. */
void flight_end_reads(flight *transit);

/* The lists up to this one have written all that they will. */
void flight_end_writes(flight *transit, uint32_t last_writer);

#endif
