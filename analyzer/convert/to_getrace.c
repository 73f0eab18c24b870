#include "analyzer/convert/to_getrace.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/coherence.h"

enum { BLOCK_BYTES = 16 << 10 };

void getrace_carry_over(trace_writer *writer, const ge_step *step, uint32_t first_frame)
{
    trace_event event = step->event ? *step->event : (trace_event){0};
    if (event.type == TRACE_INFO) {
        event.info.first_frame += first_frame;
        event.info.flags &= ~(uint32_t)TRACE_INFO_FROM_START;
    }
    bool lasting_range = event.type == TRACE_RANGE && !(event.range.flags & TRACE_RANGE_LIST);
    if (lasting_range || event.type == TRACE_INFO || event.type == TRACE_PROGRAM ||
        event.type == TRACE_HEAP || event.type == TRACE_GROUP || event.type == TRACE_NOTICE)
        trace_writer_add(writer, &event);
}

static void write_memory(trace_writer *writer, uint32_t address, const uint8_t *bytes,
                         uint32_t size, uint32_t flags)
{
    trace_writer_add(
        writer, &(trace_event){
                    .type = TRACE_MEMORY, .memory = {address, flags}, .data = bytes, .size = size});
}

/* Stale bytes are written as the history that made them: the old ones, and then the CPU's. */
static void write_block(trace_writer *writer, const playback *play, uint32_t address,
                        const uint8_t *bytes)
{
    static const uint8_t zeros[BLOCK_BYTES] = {0};
    if (memcmp(bytes, zeros, BLOCK_BYTES) != 0)
        write_memory(writer, address, bytes, BLOCK_BYTES, TRACE_MEMORY_FIRST);
    ge_stale_run run;
    for (uint32_t from = address;
         ge_coherence_next_stale(ge_replay_coherence(play->replay), play->step->memory, from,
                                 address + BLOCK_BYTES, &run);
         from = run.address + run.size) {
        write_memory(writer, run.address, run.old_bytes, run.size, TRACE_MEMORY_FIRST);
        write_memory(writer, run.address, bytes + (run.address - address), run.size, 0);
    }
}

static void write_region(trace_writer *writer, const playback *play, uint32_t start)
{
    uint32_t size = 0;
    const uint8_t *bytes = ge_memory_at(play->step->memory, start, &size);
    for (uint32_t at = 0; at + BLOCK_BYTES <= size; at += BLOCK_BYTES)
        write_block(writer, play, start + at, bytes + at);
}

static void write_state(trace_writer *writer, const ge_state *state)
{
    uint32_t words[GE_STATE_MAX_WORDS];
    uint32_t count = ge_state_save(state, words);
    const ge_regs *regs = &state->regs;
    const trace_event events[] = {
        {.type = TRACE_STATE,
         .state = {.vertex_address = regs->vertex_address,
                   .index_address = regs->index_address,
                   .offset = regs->offset},
         .data = (const uint8_t *)words,
         .size = count * 4},
        {.type = TRACE_PALETTE, .data = state->palette, .size = state->palette_known},
        {.type = TRACE_TRANSLATION, .translation = {state->translation}},
        {.type = TRACE_DISPLAY,
         .display = {.address = state->display.address,
                     .stride = state->display.stride,
                     .format = state->display.format}},
    };
    for (size_t i = 0; i < COUNT_OF(events); i++)
        trace_writer_add(writer, &events[i]);
}

/* A list that is still open goes on from where it stalled. */
static void write_queue(trace_writer *writer, const ge_queue *queue)
{
    for (uint32_t i = 0; i < queue->count; i++) {
        const ge_list *list = &queue->lists[queue->order[i]];
        trace_kick kick = {.kind = i == 0 && list->paused ? TRACE_KICK_ENQUEUE_HEAD
                                                          : TRACE_KICK_ENQUEUE,
                           .list = list->id,
                           .start = list->pc,
                           .stall = list->stall};
        trace_writer_add(writer, &(trace_event){.type = TRACE_KICK, .kick = kick});
    }
}

void getrace_snapshot(trace_writer *writer, playback *play)
{
    render_flush(play->gpu);
    write_region(writer, play, GE_SCRATCHPAD_START);
    write_region(writer, play, GE_VRAM_START);
    write_region(writer, play, GE_RAM_START);
    write_state(writer, play->step->state);
    write_queue(writer, ge_replay_queue(play->replay));
}
