/* The list that sceGuInit runs: zero to every register, then FINISH and END. */
    .macro zero first, last
    .set op, \first
    .rept \last - \first + 1
    .word op << 24
    .set op, op + 1
    .endr
    .endm

    .data
    .balign 16
    .globl gu_reset_list
    .type gu_reset_list, @object
gu_reset_list:
    zero 0x00, 0x02 /* vertex and index addresses */
    zero 0x10, 0x10 /* base */
    zero 0x12, 0x13 /* vertex type, offset */
    zero 0x15, 0x28 /* region, enables */
    zero 0x2a, 0x33 /* bones, morph weights */
    zero 0x36, 0x38 /* patches */
    zero 0x3a, 0x4d /* matrices, viewport */
    zero 0x50, 0x51 /* shading */
    zero 0x53, 0x58 /* material */
    zero 0x5b, 0xb5 /* lights, buffers */
    zero 0xb8, 0xd0 /* texturing, fog */
    zero 0xd2, 0xe9 /* pixel tests and blending */
    zero 0xeb, 0xec /* transfer positions */
    zero 0xee, 0xee /* transfer size */
    zero 0x0f, 0x0f
    zero 0x0c, 0x0c
    .size gu_reset_list, . - gu_reset_list
