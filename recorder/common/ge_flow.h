/* The queue of display lists and the path through them: stall addresses, jumps, calls and signals.
 * It reads no memory. The caller fetches each word:
 *
 *     while ((list = ge_queue_ready(queue)) != NULL) {
 *         uint32_t word = fetch(list->pc);        // or ge_queue_drop() if there is no such memory
 *         ge_regs_write(regs, word, list->pc);
 *         ge_flow flow = ge_queue_step(queue, regs, word);
 *     }
 *
 * A zeroed ge_queue is an empty one. */
#ifndef GESCOPE_RECORDER_COMMON_GE_FLOW_H
#define GESCOPE_RECORDER_COMMON_GE_FLOW_H

#include "recorder/common/format.h"
#include "recorder/common/ge_regs.h"

enum {
    GE_QUEUE_LENGTH = 64, /* the kernel's limit */
    GE_CALL_DEPTH = 32,
    GE_RUNAWAY_WORDS = 16384, /* this many zero words in a row are memory past a list's end */
};

typedef struct {
    uint32_t pc, offset, base;
} ge_return;

typedef struct {
    uint32_t id;
    uint32_t start, pc;
    uint32_t stall; /* 0: none */
    uint32_t previous_word;
    uint32_t finish_signal; /* GE_SIGNAL_PAUSE or _SYNC: the next FINISH does not end the list */
    uint32_t zero_words;
    uint32_t depth;
    bool started;
    bool paused;
    bool restores_state; /* the registers return to what they were when the list started */
    bool box_hidden;     /* set by the caller after a BOUNDING_BOX: BOX_JUMP is taken */
    ge_return stack[GE_CALL_DEPTH];
} ge_list;

typedef struct {
    uint32_t count;
    uint32_t jumps;       /* taken since the last kick */
    uint32_t marked_jump; /* a digest of where one of them was taken, to notice a cycle */
    uint32_t marked_pc;
    uint8_t order[GE_QUEUE_LENGTH]; /* slots of `lists`; the first `count` are queued */
    bool used[GE_QUEUE_LENGTH];
    ge_list lists[GE_QUEUE_LENGTH];
} ge_queue;

/* From GE_FLOW_FINISHED on, the list has left the queue. */
typedef enum {
    GE_FLOW_NEXT,
    GE_FLOW_SIGNAL,       /* the program's signal handler is called */
    GE_FLOW_PAUSED,       /* until sceGeContinue */
    GE_FLOW_STRAY_RETURN, /* a fault: a return with no call, which is stepped over */
    GE_FLOW_STRAY_END,    /* a fault: an END after neither FINISH nor SIGNAL, stepped over too */
    GE_FLOW_FINISHED,
    GE_FLOW_TOO_DEEP,  /* a fault: calls nest deeper than GE_CALL_DEPTH */
    GE_FLOW_LOOPS,     /* a fault: the list jumps in a cycle for ever */
    GE_FLOW_RUNAWAY,   /* a fault: the list has no end */
    GE_FLOW_NO_MEMORY, /* a fault, for callers to report after ge_queue_drop() */
} ge_flow;

/* Applies a change to the queue. False if the kernel would refuse it. */
bool ge_queue_kick(ge_queue *queue, const trace_kick *kick);

/* The queued list with this id, or NULL. */
ge_list *ge_queue_find(ge_queue *queue, uint32_t id);

/* The list at the head of the queue, or NULL. */
ge_list *ge_queue_head(ge_queue *queue);

/* The list whose command at `pc` runs next, or NULL if the GE is idle, stalled or paused. */
ge_list *ge_queue_ready(ge_queue *queue);

/* Moves the ready list past `word`. */
ge_flow ge_queue_step(ge_queue *queue, ge_regs *regs, uint32_t word);

/* Takes the list at the head off the queue. */
void ge_queue_drop(ge_queue *queue);

#endif
