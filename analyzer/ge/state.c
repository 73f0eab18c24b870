#include "analyzer/ge/state.h"

#include "analyzer/ge/commands.h"

#include <stddef.h>

enum { DEFAULT_TRANSLATION = 0x400 };

typedef struct {
    uint8_t index_op; /* the data opcode is the next one */
    uint8_t count;
    uint8_t cursor_bits;
    uint16_t offset;
} matrix_slot;

static const matrix_slot matrices[GE_MATRIX_COUNT] = {
    {GE_BONE_MATRIX_INDEX, GE_BONE_COUNT *GE_MATRIX_4X3, 7, offsetof(ge_state, bones)},
    {GE_WORLD_MATRIX_INDEX, GE_MATRIX_4X3, 4, offsetof(ge_state, world)},
    {GE_VIEW_MATRIX_INDEX, GE_MATRIX_4X3, 4, offsetof(ge_state, view)},
    {GE_PROJECTION_MATRIX_INDEX, GE_MATRIX_4X4, 4, offsetof(ge_state, projection)},
    {GE_TEXTURE_MATRIX_INDEX, GE_MATRIX_4X3, 4, offsetof(ge_state, texture_matrix)},
};

void ge_state_reset(ge_state *state)
{
    memset(state, 0, sizeof *state);
    state->translation = DEFAULT_TRANSLATION;
}

static bool is_matrix_op(uint32_t op)
{
    return op == GE_BONE_MATRIX_INDEX || op == GE_BONE_MATRIX_DATA ||
           (op >= GE_WORLD_MATRIX_INDEX && op <= GE_TEXTURE_MATRIX_DATA);
}

/* Returns whether an element changed. Data past the end of a matrix goes nowhere. */
static bool write_matrix(ge_state *state, uint32_t op, uint32_t argument)
{
    uint32_t which = op < GE_WORLD_MATRIX_INDEX ? 0 : 1 + (op - GE_WORLD_MATRIX_INDEX) / 2;
    const matrix_slot *matrix = &matrices[which];
    uint32_t *cursor = &state->matrix_cursor[which];
    if (op == matrix->index_op) {
        *cursor = ge_bits(argument, 0, matrix->cursor_bits);
        return false;
    }
    if (*cursor >= matrix->count)
        return false;
    uint8_t *element = (uint8_t *)state + matrix->offset + (*cursor)++ * sizeof(float);
    bool changed = bytes_u32(element) != argument << 8;
    bytes_put_u32(element, argument << 8);
    return changed;
}

/* What a dump bound to an address holds only while the register keeps that address. */
static void forget_source(ge_state *state, uint32_t op)
{
    if (op >= GE_TEXTURE_ADDRESS_0 && op < GE_TEXTURE_ADDRESS_0 + GE_LEVEL_COUNT)
        state->texture_source[op - GE_TEXTURE_ADDRESS_0] = 0;
    else if (op == GE_PALETTE_ADDRESS)
        state->palette_source = 0;
    else if (op == GE_TRANSFER_SOURCE)
        state->transfer_source = 0;
}

void ge_state_write(ge_state *state, uint32_t word, uint32_t address)
{
    uint32_t op = ge_op_of(word);
    bool changed = state->regs.value[op] != ge_argument_of(word);
    ge_regs_write(&state->regs, word, address);
    if (is_matrix_op(op))
        changed = write_matrix(state, op, ge_argument_of(word));
    else if (op == GE_PALETTE_LOAD)
        changed = false; /* the load itself decides */
    else if (changed)
        forget_source(state, op);
    ge_op_set_add(&state->written, op);
    if (changed)
        ge_op_set_add(&state->changed, op);
}

ge_texture_level ge_state_texture_level(const ge_state *state, uint32_t level)
{
    ge_texture_level result = ge_regs_texture_level(&state->regs, level);
    if (state->texture_source[level] != 0)
        result.address = state->texture_source[level];
    return result;
}

ge_transfer ge_state_transfer(const ge_state *state)
{
    ge_transfer transfer = ge_regs_transfer(&state->regs);
    if (state->transfer_source != 0)
        transfer.source.address = state->transfer_source;
    return transfer;
}

uint32_t ge_state_save(const ge_state *state, uint32_t words[GE_STATE_MAX_WORDS])
{
    uint32_t count = 0;
    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        if (ge_command_is_saved(op))
            words[count++] = ge_word(op, state->regs.value[op]);
    }
    for (const matrix_slot *matrix = matrices; matrix < matrices + GE_MATRIX_COUNT; matrix++) {
        const uint8_t *elements = (const uint8_t *)state + matrix->offset;
        words[count++] = ge_word(matrix->index_op, 0);
        for (size_t i = 0; i < matrix->count; i++)
            words[count++] =
                ge_word(matrix->index_op + 1U, bytes_u32(elements + i * sizeof(float)) >> 8);
    }
    for (uint32_t which = 0; which < GE_MATRIX_COUNT; which++)
        words[count++] = ge_word(matrices[which].index_op, state->matrix_cursor[which]);
    return count;
}
