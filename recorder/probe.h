/*
 * Observed evidence: finds dirty lines in the data cache. A probe reads a range uncached, writes
 * just that range back, and reads it again; what changed was dirty. Finds are held here until
 * probe_report, so that no file I/O evicts a line before it has been probed.
 *
 * Without a cache nothing here does anything.
 */
#ifndef GESCOPE_RECORDER_PROBE_H
#define GESCOPE_RECORDER_PROBE_H

#include "recorder/watch.h"

/* Interrupts are off while one piece is probed. */
enum { PROBE_PIECE = 1024, PROBE_MAX_FINDS = CACHE_LINES + 32, PROBE_LISTS = 8 };

typedef struct {
    trace_stale head;
    uint32_t in_ram[CACHE_LINE_WORDS];
    uint32_t in_cache[CACHE_LINE_WORDS];
} probe_find;

typedef struct {
    watch *memory;
    bool enabled;
    uint32_t count;
    uint32_t list_count;
    extent lists[PROBE_LISTS]; /* see probe_guard_list */
    uint32_t first_reading[PROBE_PIECE / 4];
    probe_find finds[PROBE_MAX_FINDS];
} probe;

bool probe_has_cache(void);

/* `kind` says what happens to a dirty line. DIRTY: it stays written back. OVERWRITE: the words
 * inside the range go back to what RAM held. LOST: the whole line does. */
void probe_range(probe *cache, extent range, uint32_t kind);

/* This part of a list was written uncached and is in flight. A variable that shares its first or
 * last line can dirty that line again, and then no probe may write old commands over the new. */
void probe_guard_list(probe *cache, extent range);
void probe_forget_lists(probe *cache);

/* RAM held the newer version of this word, whose line was probed as DIRTY: puts it back. */
void probe_restore_word(probe *cache, uint32_t address);

/* Finds dirty lines over memory that a device is about to write, even where they equal RAM.
 * Nothing may be reading or writing the range. */
void probe_destination(probe *cache, extent range);

/* Writes the finds to the trace. The caller has looked at their memory since the probes. */
void probe_report(probe *cache);

#endif
