#include "tests/random/model.h"

#include <string.h>

static void set(model_places *places, uint32_t from, uint32_t size, bool value)
{
    memset(places->at + model_plain(from), value, size);
}

bool model_any(const model_places *places, uint32_t from, uint32_t size)
{
    return memchr(places->at + model_plain(from), true, size) != NULL;
}

static void mark_box(model_places *places, uint32_t texture, script_box box)
{
    for (uint32_t y = box.top; y < (uint32_t)box.top + box.height; y++)
        set(places, texture + (y * SCRIPT_SIDE + box.left) * 4, box.width * 4U, true);
}

static script_box square(uint32_t side)
{
    return (script_box){.width = (uint8_t)side, .height = (uint8_t)side};
}

void model_mark_reads(const model *state, const script_op *op, model_places *places)
{
    switch (op->kind) {
    case SCRIPT_DRAW_POINTS:
        set(places, op->place, op->size * SCRIPT_VERTEX_SIZE, true);
        break;
    case SCRIPT_DRAW_INDEXED:
        set(places, op->other, op->size, true);
        for (uint32_t i = 0; i < op->size; i++)
            set(places, op->place + state->values[model_plain(op->other) + i] * SCRIPT_VERTEX_SIZE,
                SCRIPT_VERTEX_SIZE, true);
        break;
    case SCRIPT_DRAW_TEXTURE:
        mark_box(places, op->place, (script_box){op->other});
        break;
    case SCRIPT_DRAW_PALETTE:
        set(places, op->place, op->size * 4, true);
        break;
    case SCRIPT_COPY:
        mark_box(places, op->place, square(op->size));
        break;
    case SCRIPT_DMA:
        set(places, op->place, op->size, true);
        break;
    case SCRIPT_CALL:
        set(places, op->place, SCRIPT_COMMAND_BYTES, true);
        break;
    default:
        break;
    }
}

static void disturb(model *state, uint32_t from, uint32_t size)
{
    for (uint32_t i = state->synced; i < state->program.count; i++) {
        if (state->program.ops[i].kind != SCRIPT_DMA && model_any(&state->reads[i], from, size))
            state->faults[i] |= MODEL_DISTURBED;
    }
}

static void write_places(model *state, const script_op *op)
{
    uint32_t from = model_plain(op->place);
    for (uint32_t at = from; op->kind == SCRIPT_WRITE && at < from + op->size; at++)
        state->values[at] = script_byte(state->writes, at, op->other);
    state->writes++;
    disturb(state, from, op->size);
    set(&state->dirty, from, op->size, from == op->place);
    set(&state->lost, from, op->size, false);
}

static void copy_to(model *state, uint32_t index)
{
    const script_op *op = &state->program.ops[index];
    if (model_any(&state->dirty, op->other, SCRIPT_TEXTURE_SIZE))
        state->faults[index] |= MODEL_OVERWRITE;
    if (op->kind == SCRIPT_COPY)
        set(&state->busy, op->other, SCRIPT_TEXTURE_SIZE, true);
    else
        set(&state->lost, op->other, op->size, false);
}

static void release(model *state, uint32_t index)
{
    const script_op *op = &state->program.ops[index];
    const bool *read = state->reads[index].at;
    model_mark_reads(state, op, &state->reads[index]);
    bool unwritten = false;
    for (uint32_t at = 0; at < SCRIPT_PLACES; at++) {
        unwritten |= read[at] & (state->dirty.at[at] | state->lost.at[at]);
        state->busy.at[at] |= read[at] & (op->kind != SCRIPT_DMA);
    }
    if (unwritten)
        state->faults[index] |= MODEL_UNWRITTEN;
    if (op->kind == SCRIPT_COPY || op->kind == SCRIPT_DMA)
        copy_to(state, index);
}

static void call_cache(model *state, uint32_t index)
{
    const script_op *op = &state->program.ops[index];
    bool invalidates = op->kind == SCRIPT_INVALIDATE;
    if (op->size > INT32_MAX || (invalidates && (op->place | op->size) % MODEL_LINE != 0)) {
        state->faults[index] |= MODEL_REFUSED;
        return;
    }
    uint32_t from = op->place / MODEL_LINE * MODEL_LINE;
    uint32_t end = (op->place + op->size + MODEL_LINE - 1) / MODEL_LINE * MODEL_LINE;
    for (uint32_t at = from; at < end; at++) {
        state->lost.at[at] |= invalidates && state->dirty.at[at];
        state->dirty.at[at] = false;
    }
}

void model_add(model *state, script_op op)
{
    uint32_t index = state->program.count++;
    state->program.ops[index] = op;
    switch (op.kind) {
    case SCRIPT_WRITE:
    case SCRIPT_WRITE_COMMANDS:
        write_places(state, &op);
        break;
    case SCRIPT_WRITEBACK:
    case SCRIPT_WRITEBACK_INVALIDATE:
    case SCRIPT_INVALIDATE:
        call_cache(state, index);
        break;
    case SCRIPT_WRITEBACK_ALL:
    case SCRIPT_WRITEBACK_INVALIDATE_ALL:
        set(&state->dirty, 0, SCRIPT_PLACES, false);
        break;
    case SCRIPT_START:
        state->list_kind = op.other;
        state->list_start = index;
        break;
    case SCRIPT_SEND:
        for (uint32_t i = state->list_start; i < index; i++) {
            if (state->program.ops[i].kind >= SCRIPT_DRAW_POINTS &&
                state->program.ops[i].kind != SCRIPT_DMA)
                release(state, i);
        }
        break;
    case SCRIPT_SYNC:
        state->synced = index;
        set(&state->busy, 0, SCRIPT_PLACES, false);
        break;
    default:
        if (op.kind == SCRIPT_DMA ||
            (op.kind >= SCRIPT_DRAW_POINTS && state->list_kind == MODEL_DIRECT))
            release(state, index);
        break;
    }
}

bool model_is_faulty(const model *state)
{
    for (uint32_t i = 0; i < state->program.count; i++) {
        if (state->faults[i] != 0)
            return true;
    }
    return false;
}
