/* A program's memory while it is being changed and extended. Addresses are link addresses. */
#ifndef GESCOPE_ANALYZER_PROGRAM_INJECT_PATCH_H
#define GESCOPE_ANALYZER_PROGRAM_INJECT_PATCH_H

#include "analyzer/base/text.h"
#include "analyzer/program/binary.h"

struct patch {
    const struct binary *program;
    text memory;                        /* from the program's base, with its .bss written out */
    struct relocation_list relocations; /* of what was added; only a PRX needs them */
    uint32_t added_start;
};

void patch_begin(struct patch *patch, const struct binary *program);
void patch_free(struct patch *patch);

uint32_t patch_end(const struct patch *patch);
uint8_t *patch_at(const struct patch *patch, uint32_t address);

/* Adds the bytes, or zeros for null, at the next multiple of `alignment`, and returns where. */
uint32_t patch_append(struct patch *patch, const void *bytes, uint32_t size, uint32_t alignment);

/* Sets a word that holds no address, or one that has its relocation already. */
void patch_word(struct patch *patch, uint32_t at, uint32_t word);

/* These two add a relocation. */
void patch_pointer(struct patch *patch, uint32_t at, uint32_t address);
void patch_jump(struct patch *patch, uint32_t at, uint32_t target);

/* Appends an ELF or a PRX of the changed program, with its symbols and debug information. */
void patch_write(const struct patch *patch, uint32_t entry, text *file);

#endif
