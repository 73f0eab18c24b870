/* The recorder as `gescope inject` carries it: one segment at 0, which it moves behind a program. */
ENTRY(gescope_injected_entry)

PHDRS
{
    image PT_LOAD FLAGS(7);
}

SECTIONS
{
    .text 0 : { *(.text .text.*) } :image
    .rodata : { *(.rodata .rodata.*) }
    .data : ALIGN(64) { *(.data .data.* .sdata .sdata.*) }
    .bss : ALIGN(64) { *(.sbss .sbss.* .bss .bss.* COMMON) . = ALIGN(64); }

    /DISCARD/ : { *(.MIPS.abiflags .reginfo .pdr .mdebug.* .note.* .comment .eh_frame) }
}
