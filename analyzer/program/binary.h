/* A PSP executable as the loader would lay it out, at its link address.
 *
 * Opening checks every offset and size, so the rest of analyzer/program can trust what is here. */
#ifndef GESCOPE_ANALYZER_PROGRAM_BINARY_H
#define GESCOPE_ANALYZER_PROGRAM_BINARY_H

#include <libelf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "analyzer/base/failure.h"
#include "analyzer/program/pbp.h"
#include "analyzer/program/relocation.h"

enum {
    BINARY_TYPE_PRX = 0xffa0,
    BINARY_RELOCATIONS = 0x700000a0, /* as the type of a section or of a segment */
    BINARY_PACKED_RELOCATIONS = 0x700000a1,
    BINARY_MAX_SIZE = 64 << 20, /* all the RAM of the largest PSP */
    BINARY_MAX_FILE_SIZE = 1 << 30,
    BINARY_LOWEST_RAM = 0x08000000,
    BINARY_MAX_SEGMENTS = 16,
};

#define BINARY_MODULE_INFO_SECTION ".rodata.sceModuleInfo"

/* Offsets in the module info, through which the loader finds a program's imports and exports. */
enum {
    MODULE_ATTRIBUTES = 0,
    MODULE_NAME = 4,
    MODULE_GP = 32,
    MODULE_EXPORTS = 36,
    MODULE_EXPORTS_END = 40,
    MODULE_IMPORTS = 44,
    MODULE_IMPORTS_END = 48,
    MODULE_INFO_SIZE = 52,
};

struct binary_section {
    const char *name;
    Elf32_Shdr header;
    const uint8_t *bytes; /* null if the section has none in the file */
};

struct binary {
    struct pbp_span span; /* where the ELF was in the file that was opened */
    uint8_t *file;        /* that ELF */
    Elf *elf;
    Elf32_Ehdr header;
    Elf32_Phdr segments[BINARY_MAX_SEGMENTS];
    size_t segment_count;
    struct binary_section *sections;
    size_t section_count;

    uint32_t base, size; /* all segments, .bss included */
    uint32_t stored;     /* how much of that `memory` holds; the rest is zero */
    uint32_t alignment;
    uint8_t *memory;

    bool has_module_info;
    uint32_t module_info;
    bool packed_relocations; /* a kind that only Sony's tools write, and that is not read here */
    struct relocation_list relocations;
};

/* Takes an ELF, a PRX or a PBP, and copies what it needs. Close the binary after a failure too. */
bool binary_open(struct binary *binary, const void *bytes, size_t size, const char *name,
                 failure *why);
void binary_close(struct binary *binary);

/* Null unless all the bytes are stored. */
uint8_t *binary_at(const struct binary *binary, uint32_t address, uint32_t size);
/* 0 if the word is not stored. */
uint32_t binary_word(const struct binary *binary, uint32_t address);
/* Null unless a short string is stored there. */
const char *binary_name(const struct binary *binary, uint32_t address);

const struct binary_section *binary_section_named(const struct binary *binary, const char *name);

/* The span of the program's instructions, without the import stubs. */
void binary_code(const struct binary *binary, uint32_t *start, uint32_t *end);

/* The first place that holds these bytes, or null. */
const uint8_t *binary_find(const struct binary *binary, const void *bytes, size_t size);

#endif
