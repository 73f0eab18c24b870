/* Allegrex instructions, as far as unwinding and following addresses need them.
 *
 * capstone decodes MIPS32. The Allegrex's own instructions and the VFPU's reuse some of its
 * encodings, so they are set apart first. */
#ifndef GESCOPE_ANALYZER_PROGRAM_INSTRUCTION_H
#define GESCOPE_ANALYZER_PROGRAM_INSTRUCTION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    REGISTER_ZERO = 0,
    REGISTER_V0 = 2,
    REGISTER_A0 = 4, /* the first of eight argument registers */
    REGISTER_S0 = 16,
    REGISTER_GP = 28,
    REGISTER_SP = 29,
    REGISTER_FP = 30,
    REGISTER_RA = 31,
    REGISTER_COUNT = 32,
};

enum {
    INSTRUCTION_NOP = 0,
    INSTRUCTION_J = 0x08000000,
    INSTRUCTION_JAL = 0x0c000000,
    INSTRUCTION_JR_RA = 0x03e00008,
    INSTRUCTION_TARGET_MASK = 0x03ffffff,
    INSTRUCTION_CALL_SIZE = 8, /* a return address lies behind the call's delay slot */
};

enum instruction_kind {
    INSTRUCTION_OTHER,
    INSTRUCTION_CALL, /* `target` is 0 for a call through a register */
    INSTRUCTION_JUMP, /* likewise, as for a return */
    INSTRUCTION_BRANCH,
    INSTRUCTION_LOAD_UPPER,
    INSTRUCTION_ADD_IMMEDIATE,
    INSTRUCTION_OR_IMMEDIATE,
    INSTRUCTION_MOVE, /* from rs */
    INSTRUCTION_ADD,
    INSTRUCTION_SUBTRACT,
    INSTRUCTION_OR,
    INSTRUCTION_AND,
    INSTRUCTION_LOAD_WORD,
    INSTRUCTION_LOAD,
    INSTRUCTION_STORE_WORD,
    INSTRUCTION_STORE,
    INSTRUCTION_TO_FLOAT, /* from rt */
    INSTRUCTION_CACHE,    /* rt is the operation */
};

struct instruction {
    enum instruction_kind kind;
    uint8_t rs, rt;
    uint8_t written;    /* the integer register that it sets, or REGISTER_ZERO */
    uint32_t immediate; /* extended as the instruction extends it */
    uint32_t target;
};

/* The low half of a word, sign-extended. */
static inline uint32_t instruction_signed_half(uint32_t word)
{
    return ((word & 0xffffu) ^ 0x8000u) - 0x8000u;
}

struct decoder;

/* Null if capstone was built without MIPS. */
struct decoder *decoder_create(void);
void decoder_destroy(struct decoder *decoder);

struct instruction decoder_decode(struct decoder *decoder, uint32_t pc, uint32_t word);

/* Writes the instruction as an assembler would take it. */
void decoder_print(struct decoder *decoder, uint32_t pc, uint32_t word, char *text, size_t size);

#endif
