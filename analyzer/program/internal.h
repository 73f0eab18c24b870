/* What the parts of analyzer/program share. Addresses are run-time ones unless a name says "link".
 */
#ifndef GESCOPE_ANALYZER_PROGRAM_INTERNAL_H
#define GESCOPE_ANALYZER_PROGRAM_INTERNAL_H

#include "analyzer/program/binary.h"
#include "analyzer/program/instruction.h"
#include "analyzer/program/program.h"
#include "analyzer/program/symbols.h"

#define ADDRESS_UNCACHED 0x40000000u
#define ADDRESS_KERNEL 0x80000000u

struct program {
    struct binary binary;
    struct symbols symbols;
    struct debug *debug; /* null without DWARF */
    struct decoder *decoder;

    uint32_t bias;   /* run-time address minus link address */
    uint8_t *loaded; /* the binary's memory, relocated by the bias */
    uint32_t code_start, code_end;

    /* Worked out at the first query that needs them, and dropped when the bias changes. */
    struct functions *functions;
    struct prologues *prologues;
    struct stripped *stripped;
    struct cache_use *cache_use;
};

static inline uint32_t address_plain(uint32_t address)
{
    return address & ~(ADDRESS_UNCACHED | ADDRESS_KERNEL);
}

static inline uint32_t program_link_address(const struct program *program, uint32_t address)
{
    return address_plain(address) - program->bias;
}

static inline bool program_holds(const struct program *program, uint32_t address)
{
    return program_link_address(program, address) - program->binary.base < program->binary.size;
}

static inline bool program_is_code(const struct program *program, uint32_t address)
{
    return address >= program->code_start && address < program->code_end && address % 4 == 0;
}

/* 0 unless the word is in the initialised part of the program. */
uint32_t program_word(const struct program *program, uint32_t address);

static inline struct instruction program_decode(struct program *program, uint32_t pc)
{
    return decoder_decode(program->decoder, pc, program_word(program, pc));
}

/* The symbol of the function at `pc`, or the name of the system function whose stub is there. */
const char *program_function_name(struct program *program, uint32_t pc);

#endif
