#include "analyzer/program/program.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/base/input.h"
#include "analyzer/program/cache_use.h"
#include "analyzer/program/debug.h"
#include "analyzer/program/functions.h"
#include "analyzer/program/imports.h"
#include "analyzer/program/internal.h"
#include "analyzer/program/stripped.h"
#include "recorder/common/injected.h"

static void forget_placement(struct program *program)
{
    functions_free(program->functions);
    stripped_free(program->stripped);
    cache_use_free(program->cache_use);
    free(program->prologues);
    free(program->loaded);
    program->prologues = NULL;
    program->functions = NULL;
    program->stripped = NULL;
    program->cache_use = NULL;
}

static void place(struct program *program, uint32_t bias)
{
    struct binary *binary = &program->binary;
    forget_placement(program);
    program->bias = bias;
    program->loaded = alloc_copy(binary->memory, binary->stored);
    relocation_move(&binary->relocations, program->loaded, bias);
    binary_code(binary, &program->code_start, &program->code_end);
    program->code_start += bias;
    program->code_end += bias;
}

struct program *program_open_bytes(const void *bytes, size_t size, const char *name, failure *why)
{
    struct program *program = alloc_zeroed(1, sizeof *program);
    program->decoder = decoder_create();
    if (!program->decoder)
        failure_set(why, "%s: cannot read programs, because capstone was built without MIPS", name);
    if (!program->decoder || !binary_open(&program->binary, bytes, size, name, why)) {
        program_close(program);
        return NULL;
    }
    symbols_read(&program->symbols, &program->binary);
    const struct symbol *first = symbols_at(&program->symbols, 0);
    /* libdw would open whatever path that section names. */
    if (!binary_section_named(&program->binary, ".gnu_debugaltlink"))
        program->debug = debug_open(program->binary.elf, first ? first->name : NULL);
    place(program, 0);
    return program;
}

struct program *program_open(const char *path, failure *why)
{
    size_t size;
    uint8_t *bytes = input_read(path, BINARY_MAX_FILE_SIZE, &size, why);
    struct program *program = bytes ? program_open_bytes(bytes, size, path, why) : NULL;
    free(bytes);
    return program;
}

void program_close(struct program *program)
{
    if (!program)
        return;
    forget_placement(program);
    debug_close(program->debug);
    symbols_free(&program->symbols);
    decoder_destroy(program->decoder);
    binary_close(&program->binary);
    free(program);
}

bool program_has_symbols(const struct program *program)
{
    return program && program->symbols.list.count > 0;
}

bool program_has_lines(const struct program *program)
{
    return program && program->debug;
}

uint32_t program_word(const struct program *program, uint32_t address)
{
    const struct binary *binary = &program->binary;
    const uint8_t *at = binary_at(binary, program_link_address(program, address), 4);
    return at ? bytes_u32(program->loaded + (at - binary->memory)) : 0;
}

static enum program_match compare_code(const struct program *program,
                                       const struct gescope_fingerprint *recorded)
{
    const struct binary *binary = &program->binary;
    bool from_file = recorded->flags & GESCOPE_FINGERPRINT_FROM_FILE;
    uint32_t size = recorded->code_end - recorded->code_start;

    /* An injected copy has patched code, but knows the hash of what it was made from. */
    const uint8_t *mark = binary_find(binary, GESCOPE_INJECTED_MARK, sizeof GESCOPE_INJECTED_MARK);
    if (mark &&
        binary->memory + binary->stored - mark >= (ptrdiff_t)sizeof(struct gescope_injected))
        return bytes_u32(mark + offsetof(struct gescope_injected, code_hash)) == recorded->code_hash
                   ? PROGRAM_MATCH_SAME
                   : PROGRAM_MATCH_DIFFERENT;

    const uint8_t *code =
        binary_at(binary, program_link_address(program, recorded->code_start), size);
    if (!code)
        return PROGRAM_MATCH_DIFFERENT;
    if (!from_file && program->bias && binary->relocations.count == 0)
        return PROGRAM_MATCH_UNKNOWN;
    if (!from_file)
        code = program->loaded + (code - binary->memory);

    uint32_t hash = GESCOPE_FINGERPRINT_SEED;
    uint32_t skips = MIN(recorded->skipped_count, (uint32_t)GESCOPE_FINGERPRINT_MAX_SKIPPED);
    for (uint32_t at = 0, skip = 0; at + 4 <= size; at += 4) {
        if (skip < skips && recorded->skipped[skip] == recorded->code_start + at)
            skip++;
        else
            hash = gescope_fingerprint_mix(hash, bytes_u32(code + at));
    }
    return hash == recorded->code_hash ? PROGRAM_MATCH_SAME : PROGRAM_MATCH_DIFFERENT;
}

enum program_match program_bind(struct program *program, const struct gescope_fingerprint *recorded)
{
    if (!program || !recorded)
        return PROGRAM_MATCH_UNKNOWN;
    const struct binary *binary = &program->binary;
    uint32_t bias = 0;
    if (recorded->module_info && binary->has_module_info)
        bias = address_plain(recorded->module_info) - binary->module_info;

    /* The ELF from which a PRX is made is an ordinary executable, linked at address 0. */
    bool movable = binary->header.e_type == BINARY_TYPE_PRX || binary->base < BINARY_LOWEST_RAM;
    bool possible = bias == 0 || (movable && bias % 4 == 0 && bias == address_plain(bias));
    if (!possible)
        bias = 0;
    if (bias != program->bias)
        place(program, bias);
    if (!possible)
        return PROGRAM_MATCH_DIFFERENT;
    return recorded->flags & GESCOPE_FINGERPRINT_HASHED ? compare_code(program, recorded)
                                                        : PROGRAM_MATCH_UNKNOWN;
}

static bool describe_symbol(const struct program *program, const struct symbol *found,
                            struct program_symbol *symbol)
{
    if (found)
        *symbol = (struct program_symbol){found->name, found->address + program->bias, found->size,
                                          found->is_function};
    return found != NULL;
}

bool program_symbol_at(struct program *program, uint32_t address, struct program_symbol *symbol)
{
    return program &&
           describe_symbol(program,
                           symbols_at(&program->symbols, program_link_address(program, address)),
                           symbol);
}

bool program_symbol_named(struct program *program, const char *name, struct program_symbol *symbol)
{
    return program && describe_symbol(program, symbols_named(&program->symbols, name), symbol);
}

bool program_name_address(struct program *program, uint32_t address, char name[PROGRAM_NAME_SIZE])
{
    struct program_symbol symbol;
    name[0] = '\0';
    if (!program_symbol_at(program, address, &symbol))
        return false;
    uint32_t offset = address_plain(address) - symbol.address;
    if (offset)
        (void)snprintf(name, PROGRAM_NAME_SIZE, "%.110s+0x%x", symbol.name, offset);
    else
        (void)snprintf(name, PROGRAM_NAME_SIZE, "%s", symbol.name);
    return true;
}

const char *program_function_name(struct program *program, uint32_t pc)
{
    uint32_t link = program_link_address(program, pc);
    const struct symbol *symbol = symbols_at(&program->symbols, link);
    if (symbol)
        return symbol->name;
    if (program_is_code(program, pc))
        return NULL;
    const struct system_function *function = imports_function_at(&program->binary, link);
    return function ? function->name : NULL;
}

enum program_area program_area_at(struct program *program, uint32_t address)
{
    if (!program || !program_holds(program, address))
        return PROGRAM_AREA_NONE;
    const struct binary *binary = &program->binary;
    uint32_t link = program_link_address(program, address);
    for (size_t i = 0; i < binary->section_count; i++) {
        const Elf32_Shdr *section = &binary->sections[i].header;
        if (!(section->sh_flags & SHF_ALLOC) || link - section->sh_addr >= section->sh_size)
            continue;
        if (section->sh_type == SHT_NOBITS)
            return PROGRAM_AREA_ZEROED;
        if (section->sh_flags & SHF_EXECINSTR)
            return PROGRAM_AREA_CODE;
        return section->sh_flags & SHF_WRITE ? PROGRAM_AREA_DATA : PROGRAM_AREA_READ_ONLY;
    }
    if (program_is_code(program, address_plain(address) & ~3u))
        return PROGRAM_AREA_CODE;
    return binary_at(binary, link, 1) ? PROGRAM_AREA_DATA : PROGRAM_AREA_ZEROED;
}

bool program_initial_bytes(struct program *program, uint32_t address, uint32_t size, void *bytes)
{
    if (!program || !program_holds(program, address))
        return false;
    const struct binary *binary = &program->binary;
    uint32_t offset = program_link_address(program, address) - binary->base;
    if (size > binary->size - offset)
        return false;
    memset(bytes, 0, size);
    if (offset < binary->stored)
        memcpy(bytes, program->loaded + offset, MIN(size, binary->stored - offset));
    return true;
}

size_t program_disassemble(struct program *program, uint32_t pc, struct program_instruction *lines,
                           size_t capacity)
{
    pc = address_plain(pc);
    if (!program || !program_is_code(program, pc))
        return 0;
    uint32_t end = MIN(capacity > 1 ? pc + INSTRUCTION_CALL_SIZE : pc + 4, program->code_end);
    size_t count = MIN(capacity, (end - functions_around(program, pc).start) / 4);
    for (size_t i = 0; i < count; i++) {
        struct program_instruction *line = &lines[i];
        line->address = end - 4 * (uint32_t)(count - i);
        decoder_print(program->decoder, line->address, program_word(program, line->address),
                      line->text, sizeof line->text);

        uint32_t target = program_decode(program, line->address).target;
        char name[PROGRAM_NAME_SIZE];
        const char *known = NULL;
        if (target)
            known = program_name_address(program, target, name)
                        ? name
                        : program_function_name(program, target);
        char *operand = strrchr(line->text, ' ');
        if (known && operand)
            (void)snprintf(operand, sizeof line->text - (size_t)(operand - line->text), " %.64s",
                           known);
    }
    return count;
}
