#include "analyzer/ge/apply.h"

#include "analyzer/base/alloc.h"

static void apply_words(ge_state *state, ge_memory *memory, const uint8_t *words, uint32_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word = bytes_u32(words + i * 4);
        ge_state_write(state, word, 0);
        if (memory && ge_op_of(word) == GE_PALETTE_LOAD) {
            ge_step load;
            ge_step_describe(&load, state, memory, word);
            ge_step_finish(&load, state);
        }
    }
}

static void apply_addresses(ge_regs *regs, trace_state addresses)
{
    regs->vertex_address = ge_address(addresses.vertex_address);
    regs->index_address = ge_address(addresses.index_address);
    regs->offset = addresses.offset;
}

static void apply_palette(ge_state *state, const trace_event *event)
{
    uint32_t offset = MIN(event->palette.offset, GE_PALETTE_BYTES);
    uint32_t size = MIN(event->size, GE_PALETTE_BYTES - offset);
    if (size == 0)
        return;
    memcpy(state->palette + offset, event->data, size);
    state->palette_known = MAX(state->palette_known, offset + size);
    ge_op_set_add(&state->changed, GE_PALETTE_LOAD);
}

static void apply_bind(ge_state *state, const trace_bind *bind)
{
    switch ((trace_bind_target)bind->target) {
    case TRACE_BIND_VERTICES:
        state->regs.vertex_address = bind->source;
        break;
    case TRACE_BIND_INDICES:
        state->regs.index_address = bind->source;
        break;
    case TRACE_BIND_TEXTURE:
        if (state->texture_source[bind->level] != bind->source)
            ge_op_set_add(&state->changed, GE_TEXTURE_ADDRESS_0 + bind->level);
        state->texture_source[bind->level] = bind->source;
        break;
    case TRACE_BIND_PALETTE:
        state->palette_source = bind->source;
        break;
    case TRACE_BIND_TRANSFER:
        state->transfer_source = bind->source;
        break;
    }
}

void ge_apply_event(ge_state *state, ge_memory *memory, const trace_event *event)
{
    switch (event->type) {
    case TRACE_STATE:
        apply_words(state, memory, event->data, MIN(event->size / 4, 2 * GE_STATE_MAX_WORDS));
        apply_addresses(&state->regs, event->state);
        break;
    case TRACE_PALETTE:
        apply_palette(state, event);
        break;
    case TRACE_BIND:
        apply_bind(state, &event->bind);
        break;
    case TRACE_DISPLAY:
        state->display = (ge_buffer){ge_address(event->display.address), event->display.stride,
                                     ge_bits(event->display.format, 0, 2)};
        break;
    case TRACE_TRANSLATION:
        state->translation = event->translation.width;
        break;
    default:
        break;
    }
}

void ge_apply_context(ge_state *state, const ge_state *saved)
{
    uint32_t words[GE_STATE_MAX_WORDS];
    uint32_t count = ge_state_save(saved, words);
    apply_words(state, NULL, (const uint8_t *)words, count);
    apply_addresses(&state->regs, (trace_state){.vertex_address = saved->regs.vertex_address,
                                                .index_address = saved->regs.index_address,
                                                .offset = saved->regs.offset});
}
