/*
 * Import stubs, as psp-fixup-imports leaves them: for each library an entry in .lib.stub, its
 * NIDs, and two words per function for the loader to patch. Each library has sections of its
 * own, so that the linker drops those that a program does not use.
 */
    .set noreorder

    .macro begin_library name, flags
    .section .rodata.sceResident.\name, "a"
    .balign 4
    .word 0
.Lname_\name:
    .asciz "\name"

    .section .lib.stub.\name, "a"
    .balign 4
.Lentry_\name:
    .word .Lname_\name, \flags
    .byte 5, 0 /* words in this entry; variables */
    .half (.Lnids_end_\name - .Lnids_\name) / 4
    .word .Lnids_\name, .Lstubs_\name

    .section .rodata.sceNid.\name, "a"
    .balign 4
.Lnids_\name:
    .pushsection .sceStub.text.\name, "ax"
    .balign 4
.Lstubs_\name:
    .reloc ., R_MIPS_NONE, .Lentry_\name /* a stub in use keeps its library's entry */
    .popsection

    .macro import nid, function
    .word \nid
    .pushsection .sceStub.text.\name, "ax"
    .globl \function
    .type \function, @function
    .size \function, 8
\function:
    jr $ra
    nop
    .popsection
    .endm
    .endm

    .macro end_library name
.Lnids_end_\name:
    .purgem import
    .endm

#define LIBRARY(name, flags) begin_library name, flags
#define FUNCTION(nid, name) import nid, name
#define END_LIBRARY(name) end_library name
#include "tests/rig/sdk/imports.def"
