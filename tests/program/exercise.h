/* Puts a binary through every query and through injection, for the fuzzer and for tests. */
#ifndef GESCOPE_TESTS_PROGRAM_EXERCISE_H
#define GESCOPE_TESTS_PROGRAM_EXERCISE_H

#include "analyzer/base/alloc.h"
#include "analyzer/program/inject/inject.h"
#include "analyzer/program/internal.h"

#include <stdlib.h>

static inline void exercise_address(struct program *program, uint32_t pc, uint32_t data)
{
    uint32_t words[32];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        words[i] = i % 2 ? pc : data;
    struct program_call call = {pc, data, data, words, words, COUNT_OF(words), words, 8};
    struct program_stack stack;
    struct program_struct layout;
    struct program_instruction lines[4];
    char name[PROGRAM_NAME_SIZE];
    program_unwind(program, &call, &stack);
    program_disassemble(program, pc, lines, COUNT_OF(lines));
    program_struct_at(program, data, &call, &layout);
    program_name_address(program, data, name);
    program_builds_uncached(program, data, NULL);
    program_area_at(program, data);
    program_initial_bytes(program, data, sizeof words, words);
}

/* False if the binary was refused. What injection writes must open again. */
static inline bool exercise_program(const void *bytes, size_t size)
{
    enum { SAMPLES = 24, LOAD_ADDRESS = 0x08804000 };
    failure why;
    struct program *program = program_open_bytes(bytes, size, "input", &why);
    if (!program)
        return false;
    const struct binary *binary = &program->binary;
    struct gescope_fingerprint recorded = {
        .module_info = binary->module_info - binary->base + LOAD_ADDRESS,
        .code_start = LOAD_ADDRESS,
        .code_end = LOAD_ADDRESS + 256,
        .flags = GESCOPE_FINGERPRINT_HASHED,
    };
    program_bind(program, &recorded);
    uint32_t stride = (program->code_end - program->code_start) / SAMPLES & ~3u;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        size_t symbols = program->symbols.list.count;
        uint32_t data = symbols > i ? program->symbols.list.items[symbols - 1 - i].address
                                    : binary->base + binary->size / SAMPLES * i;
        exercise_address(program, program->code_start + stride * i, data + program->bias);
    }
    program_close(program);

    struct inject_result result;
    if (inject_program(bytes, size, "input", (struct inject_options){0, 1}, &result, &why)) {
        program = program_open_bytes(result.file.bytes, result.file.length, "output", &why);
        if (!program)
            abort();
        program_close(program);
    }
    free(result.file.bytes);
    return true;
}

#endif
