/*
 * One hook for each row of functions.h. See hooks.h.
 *
 * The PSP's ABI passes arguments in $4 to $11, which leaves $12 to $15, $24 and $25 free here.
 * An instruction in a delay slot is indented by one more space.
 */
#include "recorder/common/functions.h"
#include "recorder/hooks.h"

#define page $12 /* the upper half of the gate's address */
#define t5 $13
#define t6 $14
#define t7 $15
#define function $24
#define target $25
#define GATE(field) %lo(gescope_gate + GATE_##field)(page)

/* An injected recorder does not see the allocator. */
#ifdef GESCOPE_INJECTED
#define HOOKED(X) GETRACE_SYSTEM_FUNCTIONS(X) GETRACE_GU_FUNCTIONS(X)
#else
#define HOOKED(X) GETRACE_FUNCTIONS(X)
#endif

    .set noreorder
    .set nomacro

.macro pass_gate offset, id
    lui page, %hi(gescope_gate)
    lw t5, %lo(gescope_gate + \offset)(page)
    bnez t5, enter
     li function, \id
.endm

.macro hook_PLAIN id, name
    pass_gate GATE_CALLS, \id
    j __real_\name
     nop
.endm

.macro hook_EXIT id, name
    b enter
     li function, \id
.endm

/* Notes a finish handler. sceGuInit sets both handlers, with one argument, to functions that only
 * pass on to those of sceGuSetCallback. */
#define GU_CALLBACK_FINISH 4
.macro hook_HANDLER id, name
    lui page, %hi(gescope_gate)
    .ifc \name, sceGuSetCallback
    li t5, GU_CALLBACK_FINISH
    bne $4, t5, 2f
     move t7, $5
    .else
    beqz $4, 2f
     nop
    words lw, 0, $4, target, t5, t7, t6 /* signal, its argument, finish, its argument */
    bne t5, t6, 1f
     and t5, t5, target /* not 0 if both are addresses in RAM */
    bnez t5, 2f
     nop
    .endif
1:  sw t7, GATE(FINISH_HANDLER)
2:  hook_PLAIN \id, \name
.endm

/* The stall address is the second argument of all three kicks. */
.macro hook_kick id, name
    pass_gate GATE_KICKS, \id
    lw t5, GATE(KICK_DRAWS)
    sw $5, GATE(LAST_STALL)
    j __real_\name
     sw t5, GATE(DRAWN)
.endm

/* Takes the frames that this call ends, 0 or 1, in t6. */
.macro count_frame name
    lw t5, GATE(FRAMES_LEFT)
    subu t5, t5, t6
    beqz t5, enter
     lw t6, GATE(POLL_LEFT)
    sw t5, GATE(FRAMES_LEFT)
    addiu t6, t6, -1
    blez t6, poll
     sw $0, GATE(DRAWN)
    j __real_\name
     sw t6, GATE(POLL_LEFT)
.endm

.macro hook_wait id, name
    pass_gate GATE_WAITS, \id
    lw t6, GATE(DRAWN)
    count_frame \name
.endm

.macro hook_FLIP id, name
    pass_gate GATE_FLIPS, \id
    sltu t6, $0, $4
    count_frame \name
.endm

/* Leaves t5 so that %lo(gescope_heap)(t5) is the slot of a block. */
.macro find_slot block
    andi t5, \block, HEAP_SLOT_MASK
    lui t6, %hi(gescope_heap)
    addu t5, t5, t6
.endm

.macro hook_free id
    pass_gate GATE_CALLS, \id
    find_slot $4
    lw t6, %lo(gescope_heap)(t5)
    bne t6, $4, 1f
     nop
    sw $0, %lo(gescope_heap)(t5)
1:  j __real_free
     nop
.endm

.macro hook_allocate id, name
    lui page, %hi(gescope_gate)
    lw t5, GATE(CALLS)
    bnez t5, 1f
     addiu $sp, $sp, -16
    sw $31, 4($sp)
    .ifc \name, realloc
    find_slot $4
    sw $0, %lo(gescope_heap)(t5)
    .endif
    .ifc \name, calloc
    multu $4, $5
    mflo t7
    .endif
    jal __real_\name
    .ifc \name, calloc
     sw t7, 0($sp)
    .else
    .ifc \name, malloc
     sw $4, 0($sp)
    .else
     sw $5, 0($sp)
    .endif
    .endif
    lw t7, 0($sp)
    lw $31, 4($sp)
    find_slot $2
    sw t7, %lo(gescope_heap + 4)(t5)
    sw $2, %lo(gescope_heap)(t5)
    jr $31
     addiu $sp, $sp, 16
1:  li function, \id
    b enter
     addiu $sp, $sp, 16
.endm

.macro hook_HEAP id, name
    .ifc \name, free
    hook_free \id
    .else
    hook_allocate \id, \name
    .endif
.endm

.macro same_as role, model
    .macro hook_\role id, name
    hook_\model \id, \name
    .endm
.endm
    same_as GU, PLAIN
    same_as GE, PLAIN
    same_as CACHE, PLAIN
    same_as DMA, PLAIN
    same_as ENQUEUE, kick
    same_as STALL, kick
    same_as SYNC, wait
    same_as VBLANK, wait

.macro begin name
    .globl \name
    .type \name, STT_FUNC
\name:
.endm

.macro hook id, name, role
    .pushsection .rodata
    .org real_functions + 4 * \id
    .word __real_\name
    .popsection
    begin __wrap_\name
    hook_\role \id, \name
    .size __wrap_\name, . - __wrap_\name
.endm

.macro find_real
    sll function, function, 2
    lui target, %hi(real_functions)
    addu target, target, function
    lw target, %lo(real_functions)(target)
.endm

/* Saves or loads consecutive words at an offset from a register. */
.macro words op, offset, base, registers:vararg
    .set .Lat, \offset
    .irp register, \registers
    \op \register, .Lat(\base)
    .set .Lat, .Lat + 4
    .endr
.endm

    .section .rodata
    .balign 4
real_functions:

    .text
    .balign 4
#define HOOK(id, name, role, arguments) hook id, name, role;
HOOKED(HOOK)

/* Reads the buttons on the way to a flip or a wait. */
    .type poll, STT_FUNC
poll:
    addiu $sp, $sp, -24
    words sw, 0, $sp, $4, $5, $6, $7, $31
    jal gescope_poll_buttons
     sw function, 20($sp)
    words lw, 0, $sp, $4, $5, $6, $7, $31, function
    find_real
    jr target
     addiu $sp, $sp, 24
    .size poll, . - poll

    .type enter, STT_FUNC
enter:
    addiu $sp, $sp, -CALL_SIZE
    words sw, CALL_INTEGERS, $sp, $4, $5, $6, $7, $8, $9, $10, $11
    words swc1, CALL_FLOATS, $sp, $f12, $f13, $f14, $f15
    addiu t5, $sp, CALL_SIZE
    words sw, CALL_SAVED, $sp, $16, $17, $18, $19, $20, $21, $22, $23, $30, $31, t5, function
    jal gescope_dispatch
     move $4, $sp
    lw $31, CALL_RETURN_ADDRESS($sp)
    jr $31
     addiu $sp, $sp, CALL_SIZE
    .size enter, . - enter

    begin gescope_call_real
    addiu $sp, $sp, -16
    sw $31, 12($sp)
    move $2, $4
    lw $3, CALL_STACK($2)
    words lw, 0, $3, t5, t6, t7
    words sw, 0, $sp, t5, t6, t7
    words lwc1, CALL_FLOATS, $2, $f12, $f13, $f14, $f15
    words lw, CALL_INTEGERS, $2, $4, $5, $6, $7, $8, $9, $10, $11
    lw function, CALL_FUNCTION($2)
    find_real
    jalr target
     nop
    lw $31, 12($sp)
    jr $31
     addiu $sp, $sp, 16
    .size gescope_call_real, . - gescope_call_real

/* Until start-up every hook passes, and neither counter runs out. */
    .data
    .balign GATE_SIZE
    .globl gescope_gate
    .type gescope_gate, STT_OBJECT
    .size gescope_gate, GATE_SIZE
gescope_gate:
    .org gescope_gate + GATE_FRAMES_LEFT
    .word -1
    .org gescope_gate + GATE_POLL_LEFT
    .word 0x7fffffff
    .org gescope_gate + GATE_SIZE

#ifndef GESCOPE_INJECTED
    .bss
    .balign 8
    .globl gescope_heap
    .type gescope_heap, STT_OBJECT
    .size gescope_heap, HEAP_SLOT_MASK + 8
gescope_heap:
    .space HEAP_SLOT_MASK + 8
#endif
