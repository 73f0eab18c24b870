/* A PSP executable, with the sections and boundary symbols that pspsdk's programs have. */
ENTRY(_start)
EXTERN(_start)

PHDRS
{
    image PT_LOAD FLAGS(7);
}

SECTIONS
{
    . = __load_address;
    .text : { __executable_start = .; _ftext = .; *(.text .text.*) _etext = .; } :image
    .sceStub.text : { *(.sceStub.text .sceStub.text.*) }
    .lib.ent : { __lib_ent_top = .; KEEP(*(.lib.ent)) __lib_ent_bottom = .; }
    .lib.stub : { __lib_stub_top = .; *(.lib.stub .lib.stub.*) __lib_stub_bottom = .; }
    .rodata.sceModuleInfo : { KEEP(*(.rodata.sceModuleInfo)) }
    .rodata.sceResident : { *(.rodata.sceResident .rodata.sceResident.*) }
    .rodata.sceNid : { *(.rodata.sceNid .rodata.sceNid.*) }
    .rodata : { *(.rodata .rodata.*) }
    .init_array : ALIGN(4)
    {
        __init_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*)))
        KEEP(*(.init_array .ctors))
        __init_array_end = .;
        __fini_array_start = .;
        KEEP(*(.fini_array* .dtors*))
        __fini_array_end = .;
    }
    .data : ALIGN(64) { _fdata = .; *(.data .data.* .sdata .sdata.*) _gp = .; _edata = .; }
    .bss : ALIGN(64) { _fbss = .; *(.sbss .sbss.* .bss .bss.* COMMON) _end = .; }

    /DISCARD/ : { *(.MIPS.abiflags .reginfo .pdr .note.* .comment .eh_frame) }
}
