/* Everything that the GE remembers between commands. A zeroed ge_state is one just reset. */
#ifndef GESCOPE_ANALYZER_GE_STATE_H
#define GESCOPE_ANALYZER_GE_STATE_H

#include "analyzer/base/bytes.h"
#include "recorder/common/ge_regs.h"

enum { GE_MATRIX_4X3 = 12, GE_MATRIX_4X4 = 16, GE_MATRIX_COUNT = 5 };

/* One bit for each opcode. A matrix counts under its _DATA opcode, and the palette's contents
 * under GE_PALETTE_LOAD. */
typedef struct {
    uint64_t words[GE_OP_COUNT / 64];
} ge_op_set;

typedef struct {
    ge_regs regs;

    /* Column by column, as the commands send them: x axis, y axis, z axis, translation. */
    float bones[GE_BONE_COUNT * GE_MATRIX_4X3];
    float world[GE_MATRIX_4X3];
    float view[GE_MATRIX_4X3];
    float projection[GE_MATRIX_4X4];
    float texture_matrix[GE_MATRIX_4X3];
    uint32_t matrix_cursor[GE_MATRIX_COUNT];

    uint8_t palette[GE_PALETTE_BYTES]; /* as loaded, whatever memory holds now */
    uint32_t palette_known;            /* how many of its bytes were ever seen being loaded */

    /* In a dump, where the bytes are that the registers' addresses stand for; otherwise 0. */
    uint32_t texture_source[GE_LEVEL_COUNT];
    uint32_t palette_source;
    uint32_t transfer_source;

    uint32_t translation; /* sceGeEdramSetAddrTranslation's width; see ge_state_reset() */
    ge_buffer display;    /* address 0 until the program sets one */

    ge_op_set written; /* since the previous draw */
    ge_op_set changed; /* written with a new value since the previous draw */
} ge_state;

/* Zeroes the state, and gives `translation` the kernel's default. */
void ge_state_reset(ge_state *state);

/* Stores a command found at `address`: registers and matrices only, so nothing is drawn or loaded.
 */
void ge_state_write(ge_state *state, uint32_t word, uint32_t address);

static inline bool ge_op_set_has(const ge_op_set *set, uint32_t op)
{
    return (set->words[op / 64] >> (op % 64) & 1U) != 0;
}

static inline void ge_op_set_add(ge_op_set *set, uint32_t op)
{
    set->words[op / 64] |= UINT64_C(1) << (op % 64);
}

/* A 24-bit argument is the top of a float. */
static inline float ge_float_of(uint32_t argument)
{
    uint32_t bits = argument << 8;
    return bytes_float(&bits);
}

static inline float ge_state_float(const ge_state *state, uint32_t op)
{
    return ge_float_of(state->regs.value[op]);
}

/* As ge_regs_texture_level() and ge_regs_transfer(), but with the addresses at which ge_memory has
 * the bytes. They differ in a dump: decode by these, and show users the registers' own. */
ge_texture_level ge_state_texture_level(const ge_state *state, uint32_t level);
ge_transfer ge_state_transfer(const ge_state *state);

enum { GE_STATE_MAX_WORDS = 512 };

/* Fills `words` with commands that bring a GE to this state, and returns how many. */
uint32_t ge_state_save(const ge_state *state, uint32_t words[GE_STATE_MAX_WORDS]);

#endif
