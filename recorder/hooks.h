/*
 * The seam between the hooks in hooks.S and the recorder's C code.
 *
 * While nothing is being captured a hook is a few instructions that read the gate below, count
 * frames and jump on to the real function. Otherwise it saves the call in a hook_call and hands it
 * to gescope_dispatch, which makes the real call through gescope_call_real.
 */
#ifndef GESCOPE_RECORDER_HOOKS_H
#define GESCOPE_RECORDER_HOOKS_H

/* Offsets in hook_gate. */
#define GATE_CALLS 0
#define GATE_KICKS 4
#define GATE_WAITS 8
#define GATE_FLIPS 12
#define GATE_FRAMES_LEFT 16
#define GATE_DRAWN 20
#define GATE_KICK_DRAWS 24
#define GATE_LAST_STALL 28
#define GATE_POLL_LEFT 32
#define GATE_FINISH_HANDLER 36
#define GATE_SIZE 64

/* Offsets in hook_call. */
#define CALL_INTEGERS 0
#define CALL_FLOATS 32
#define CALL_SAVED 48
#define CALL_RETURN_ADDRESS 84
#define CALL_STACK 88
#define CALL_FUNCTION 92
#define CALL_SIZE 96

/* The bits of a heap block's address that are the offset of its slot in gescope_heap. */
#define HEAP_SLOT_MASK 0x7ff8

#ifndef __ASSEMBLER__

#include <stddef.h>
#include <stdint.h>

/* One cache line, which is all the data that an idle hook touches. */
typedef struct {
    uint32_t calls;          /* dispatch the hooks that have no other gate */
    uint32_t kicks;          /* dispatch enqueues and stall updates */
    uint32_t waits;          /* dispatch syncs and vblank waits */
    uint32_t flips;          /* dispatch sceDisplaySetFrameBuf */
    uint32_t frames_left;    /* dispatch the call that would count this down to 0 */
    uint32_t drawn;          /* 1 if the next sync or vblank wait ends a frame */
    uint32_t kick_draws;     /* what a kick sets `drawn` to: 1 in a program that does not flip */
    uint32_t last_stall;     /* where the GE stops in the list that was kicked last */
    int32_t poll_left;       /* flips and waits until the buttons are read again */
    uint32_t finish_handler; /* the program's own, or 0 */
    uint32_t buttons;
    uint32_t missing; /* those of `buttons` that were up at the last reading */
    uint32_t pressed;
    struct recorder *recorder; /* NULL before start-up, and if there was no memory for it */
} hook_gate;

typedef struct {
    uint32_t integers[8]; /* $4 to $11; any more are on the caller's stack */
    uint32_t floats[4];   /* $f12 to $f15 */
    uint32_t saved[9];    /* $s0 to $s8 */
    uint32_t return_address;
    uint32_t stack;
    uint32_t function;
} hook_call;

/* The heap's live blocks, kept even while idle. A block pushes out an older one in its slot. */
typedef struct {
    uint32_t address, size;
} hook_heap_slot;

enum { HEAP_SLOTS = HEAP_SLOT_MASK / sizeof(hook_heap_slot) + 1 };

_Static_assert(offsetof(hook_gate, finish_handler) == GATE_FINISH_HANDLER,
               "hooks.S knows this layout");
_Static_assert(offsetof(hook_call, function) == CALL_FUNCTION, "hooks.S knows this layout");

extern volatile hook_gate gescope_gate;
extern hook_heap_slot gescope_heap[HEAP_SLOTS];

uint32_t gescope_dispatch(const hook_call *call);
uint32_t gescope_call_real(const hook_call *call);

/* Called when poll_left runs out. A new press opens the gate for the next flip or wait. */
void gescope_poll_buttons(void);

#endif
#endif
