/* Runs through the commands that a kick releases, before the GE does, and records the memory that
 * they read and write. */
#ifndef GESCOPE_RECORDER_WALKER_H
#define GESCOPE_RECORDER_WALKER_H

#include "recorder/common/ge_flow.h"
#include "recorder/flight.h"

enum { WALKER_TEXTURES = 64 };

/* What is known of a list beyond its place in the queue. Its index is its number in the trace. */
typedef struct {
    bool used;
    bool is_uncached; /* it was enqueued by its uncached alias */
    uint32_t kernel_id;
    uint32_t sequence; /* counts enqueues, from 1 */
} walker_list;

/* What the commands of one kick did. */
typedef struct {
    bool drew;                   /* cleared, drew or copied */
    bool painted;                /* drew something other than a clear */
    bool signalled;              /* calls a signal handler */
    uint32_t target;             /* the buffer that was written last */
    const walker_list *finished; /* the last list that ended, or NULL */
} walker_result;

typedef struct {
    extent range;
    uint32_t kick;
} walker_texture;

typedef struct {
    flight *transit;
    bool records; /* otherwise it only finds out whether the lists draw */
    bool told_unreadable;
    uint32_t kick;         /* counts walks */
    uint32_t first_kick;   /* the first walk since the GE was last idle */
    uint32_t second_looks; /* bytes of textures that may still be looked at twice in this frame */
    extent claimed;        /* the part of a sceGu list that this kick has dealt with already */
    extent released;       /* the part of another uncached list that this kick releases */
    extent commands;       /* run, but not yet looked at */
    walker_result result;
    walker_texture textures[WALKER_TEXTURES];
    walker_list lists[GE_QUEUE_LENGTH];
    ge_regs regs, saved_regs, other_regs;
    ge_queue queue, other_queue;
} walker;

/* Empties the queue. The caller sets the registers. */
void walker_reset(walker *walk, bool records);

/* sceGu has written this range through the uncached alias, and the next run will read it. */
void walker_claim(walker *walk, extent range);

/* The same, for a call list or a send list that will be read some time later. */
void walker_claim_finished(walker *walk, extent range);

/* The next run releases this part of a list that someone else writes uncached. */
void walker_mark_released(walker *walk, extent range);

/* Goes as far as the queue allows, and sets `result`. */
void walker_run(walker *walk);

#endif
