#include "analyzer/program/inject/patch.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/program/instruction.h"

#include <stdlib.h>

enum { CACHE_LINE = 64 };

static void append_zeros(text *to, size_t count)
{
    void *zeros = alloc_zeroed(count + 1, 1);
    text_append(to, zeros, count);
    free(zeros);
}

void patch_begin(struct patch *patch, const struct binary *program)
{
    *patch = (struct patch){.program = program};
    text_append(&patch->memory, program->memory, program->stored);
    append_zeros(&patch->memory, program->size - program->stored);
    /* The recorder must share no cache line with the data that it watches. */
    patch->added_start = patch_append(patch, NULL, 0, CACHE_LINE);
}

void patch_free(struct patch *patch)
{
    free(patch->memory.bytes);
    free(patch->relocations.items);
}

uint32_t patch_end(const struct patch *patch)
{
    return patch->program->base + (uint32_t)patch->memory.length;
}

uint8_t *patch_at(const struct patch *patch, uint32_t address)
{
    return (uint8_t *)patch->memory.bytes + (address - patch->program->base);
}

uint32_t patch_append(struct patch *patch, const void *bytes, uint32_t size, uint32_t alignment)
{
    append_zeros(&patch->memory, (0 - patch_end(patch)) % alignment);
    uint32_t address = patch_end(patch);
    if (bytes)
        text_append(&patch->memory, bytes, size);
    else
        append_zeros(&patch->memory, size);
    return address;
}

void patch_word(struct patch *patch, uint32_t at, uint32_t word)
{
    bytes_put_u32(patch_at(patch, at), word);
}

static void relocate(struct patch *patch, uint32_t at, uint32_t type)
{
    *ARRAY_PUSH(&patch->relocations) =
        (struct relocation){.offset = at - patch->program->base, .type = type};
}

void patch_pointer(struct patch *patch, uint32_t at, uint32_t address)
{
    patch_word(patch, at, address);
    relocate(patch, at, R_MIPS_32);
}

void patch_jump(struct patch *patch, uint32_t at, uint32_t target)
{
    patch_word(patch, at, INSTRUCTION_J | (target >> 2 & INSTRUCTION_TARGET_MASK));
    patch_word(patch, at + 4, INSTRUCTION_NOP);
    relocate(patch, at, R_MIPS_26);
}
