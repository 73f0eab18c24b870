#include "analyzer/ge/replay.h"

#include "analyzer/base/limits.h"
#include "analyzer/ge/apply.h"
#include "analyzer/ge/bbox.h"
#include "analyzer/ge/callers.h"
#include "analyzer/ge/overlay.h"

#include <inttypes.h>
#include <stdlib.h>

enum { EVENT_BYTES = 64 }; /* what an event counts for besides its data */

/* Where the step after the latest comes from. */
typedef enum { PHASE_RUN, PHASE_LAY, PHASE_LIFT, PHASE_DONE } phase;

typedef struct {
    uint64_t bytes;
    uint32_t vertices;
} frame_cost;

/* The part of a replay that is copied as plain bytes. */
typedef struct {
    ge_state state;
    ge_state saved; /* for a list that restores the state when it ends */
    ge_queue queue;
    ge_origin setters[GE_OP_COUNT];
    ge_step step;
    bool unsettled; /* `step` has been shown, and has not had its effect yet */
    phase phase;
    uint32_t word;             /* the command that stale bytes are being laid for */
    ge_flow fault;             /* to be shown next, unless it is GE_FLOW_NEXT */
    const uint8_t *dump_words; /* the rest of a TRACE_COMMANDS event */
    uint32_t dump_word_count;
    frame_cost cost;
    const char *limit; /* the one that stopped the replay */
    uint64_t limit_value;
} position;

struct ge_replay {
    const trace *recording;
    ge_replay_options options;
    trace_cursor *cursor;
    trace_event event;
    ge_memory *memory;
    ge_callers *callers;
    ge_coherence *coherence;
    bool has_evidence; /* there is a coherence, and the trace is of a kind that can feed it */
    ge_overlay overlay;
    position at;
};

static bool stop_at_limit(position *at, const char *limit, uint64_t value)
{
    at->limit = limit;
    at->limit_value = value;
    at->phase = PHASE_DONE;
    return false;
}

/* Moves the list past the command that has just run. */
static void follow_list(ge_replay *replay, ge_list *list, uint32_t word)
{
    position *at = &replay->at;
    ge_flow flow = ge_queue_step(&at->queue, &at->state.regs, word);
    if (flow == GE_FLOW_FINISHED && list->restores_state)
        ge_apply_context(&at->state, &at->saved);
    if (flow >= GE_FLOW_STRAY_RETURN && flow != GE_FLOW_FINISHED)
        at->fault = flow;
}

static void settle_command(ge_replay *replay)
{
    position *at = &replay->at;
    ge_step *step = &at->step;
    ge_list *list = step->list ? ge_queue_head(&at->queue) : NULL;
    if (list && step->kind == GE_STEP_BOX)
        list->box_hidden = !ge_bbox_visible(step);
    ge_step_finish(step, &at->state);
    if (list)
        follow_list(replay, list, step->word);
    step->draw += step->kind == GE_STEP_DRAW;
    step->command++;
}

/* Gives the latest step its effect. */
static void settle(ge_replay *replay)
{
    ge_step *step = &replay->at.step;
    replay->at.unsettled = false;
    if (ge_step_is_command(step)) {
        settle_command(replay);
    } else if (step->kind == GE_STEP_WRITE && step->write.bytes) {
        ge_memory_write(replay->memory, step->write.address, step->write.bytes, step->write.size);
    } else if (step->kind == GE_STEP_WRITE) {
        ge_memory_fill(replay->memory, step->write.address, step->write.fill, step->write.size);
    } else if (step->kind == GE_STEP_FRAME) {
        step->frame++;
        step->draw = step->command = 0;
        replay->at.cost = (frame_cost){0};
    }
}

static void store_command(position *at, uint32_t word, uint32_t address, ge_call *call)
{
    ge_state_write(&at->state, word, address);
    ge_origin *setter = &at->setters[ge_op_of(word)];
    if (setter->call != call)
        ge_call_assign(&setter->call, call);
    *setter = (ge_origin){true, at->step.frame, at->step.command, address, call};
}

static void name_callers(ge_replay *replay, ge_call *call, ge_call *kick)
{
    ge_step *step = &replay->at.step;
    step->call = call;
    step->kick = kick;
    step->group = call && *call->group ? call->group : ge_callers_group(replay->callers);
}

/* Stores a command, and returns whether its step is one to show. */
static bool begin_command(ge_replay *replay, uint32_t word, const ge_list *list)
{
    position *at = &replay->at;
    ge_step *step = &at->step;
    step->address = list ? list->pc : 0;
    step->list = list;
    step->event = NULL;
    name_callers(replay, list ? ge_callers_emitter(replay->callers, list->pc) : NULL,
                 ge_callers_latest(replay->callers));
    store_command(at, word, step->address, step->call ? step->call : step->kick);
    ge_step_describe(step, &at->state, replay->memory, word);
    if (step->kind == GE_STEP_COMMAND) {
        if (!replay->options.every_command)
            settle_command(replay);
        return replay->options.every_command;
    }

    at->cost.vertices += ge_vertex_count_of(word);
    if (at->cost.vertices > LIMIT_FRAME_VERTICES)
        return stop_at_limit(at, "vertices", LIMIT_FRAME_VERTICES);
    if (!replay->has_evidence)
        return true;
    if (step->kind != GE_STEP_IMMEDIATE)
        ge_coherence_step(replay->coherence, step);
    if (replay->options.view == GE_VIEW_CPU ||
        !ge_overlay_collect(&replay->overlay, replay->coherence, step))
        return true;
    at->word = word;
    at->phase = PHASE_LAY;
    return false;
}

static bool run_dump_commands(ge_replay *replay)
{
    position *at = &replay->at;
    while (at->dump_word_count > 0) {
        if (at->step.command >= LIMIT_FRAME_COMMANDS)
            return stop_at_limit(at, "commands", LIMIT_FRAME_COMMANDS);
        uint32_t word = bytes_u32(at->dump_words);
        at->dump_words += 4;
        at->dump_word_count--;
        if (replay->options.every_command || ge_step_kind_of(word) != GE_STEP_COMMAND)
            return begin_command(replay, word, NULL);
        store_command(at, word, 0, NULL);
        at->step.command++;
    }
    return false;
}

static bool run_list_command(ge_replay *replay, ge_list *list)
{
    position *at = &replay->at;
    if (at->step.command >= LIMIT_FRAME_COMMANDS)
        return stop_at_limit(at, "commands", LIMIT_FRAME_COMMANDS);
    if (!list->started && list->restores_state)
        at->saved = at->state;
    const uint8_t *bytes =
        list->pc < TRACE_DUMP_DATA_START ? ge_memory_range(replay->memory, list->pc, 4) : NULL;
    if (bytes)
        return begin_command(replay, bytes_u32(bytes), list);

    if (!list->started) {
        at->step.word = at->step.address = 0;
        name_callers(replay, NULL, ge_callers_latest(replay->callers));
    }
    at->step.list = list;
    at->step.fault_target = list->pc;
    at->fault = GE_FLOW_NO_MEMORY;
    ge_queue_drop(&at->queue);
    return false;
}

static bool show(ge_replay *replay, ge_step_kind kind, const trace_event *event)
{
    ge_step *step = &replay->at.step;
    step->kind = kind;
    step->event = event;
    step->read_count = 0;
    return true;
}

static bool take_event(ge_replay *replay)
{
    position *at = &replay->at;
    ge_step *step = &at->step;
    const trace_event *event = &replay->event;
    step->list = NULL;
    if (!trace_cursor_next(replay->cursor, &replay->event)) {
        at->phase = PHASE_DONE;
        bool is_dump = trace_summarize(replay->recording)->kind == TRACE_KIND_PPDMP;
        return (step->command > 0 || is_dump) && show(replay, GE_STEP_FRAME, NULL);
    }
    at->cost.bytes += EVENT_BYTES + event->size;
    at->cost.bytes += event->type == TRACE_FILL ? MIN(event->fill.size, GE_RAM_MAX_SIZE) : 0;
    at->cost.bytes += event->type == TRACE_NOTHING ? event->nothing.size : 0;
    at->cost.bytes += ge_callers_apply(replay->callers, event, step->frame);
    if (at->cost.bytes > LIMIT_FRAME_BYTES)
        return stop_at_limit(at, "MiB of events", LIMIT_FRAME_BYTES / MIB);
    if (replay->has_evidence)
        ge_coherence_apply(replay->coherence, replay->memory, event);
    ge_apply_event(&at->state, replay->memory, event);
    name_callers(replay, ge_callers_latest(replay->callers), NULL);

    switch (event->type) {
    case TRACE_COMMANDS:
        at->dump_words = event->data;
        at->dump_word_count = event->size / 4;
        return false;
    case TRACE_BIND:
    case TRACE_NOTHING:
        return false;
    case TRACE_MEMORY:
        step->write = (ge_write){ge_address(event->memory.address), event->size, event->data, 0};
        return show(replay, GE_STEP_WRITE, event);
    case TRACE_FILL:
        step->write =
            (ge_write){ge_address(event->fill.address), MIN(event->fill.size, GE_RAM_MAX_SIZE),
                       NULL, (uint8_t)event->fill.value};
        return show(replay, GE_STEP_WRITE, event);
    case TRACE_FRAME:
        return show(replay, GE_STEP_FRAME, event);
    case TRACE_KICK:
        ge_queue_kick(&at->queue, &event->kick);
        return show(replay, GE_STEP_EVENT, event);
    default:
        return show(replay, GE_STEP_EVENT, event);
    }
}

/* Does the next small thing, and returns whether it left a step to show. */
static bool advance(ge_replay *replay)
{
    position *at = &replay->at;
    if (at->phase != PHASE_RUN) {
        if (ge_overlay_next(&replay->overlay, at->phase == PHASE_LAY, &at->step.write))
            return show(replay, GE_STEP_WRITE, NULL);
        bool laid = at->phase == PHASE_LAY;
        if (laid)
            ge_step_describe(&at->step, &at->state, replay->memory, at->word);
        at->phase = laid ? PHASE_LIFT : PHASE_RUN;
        return laid;
    }
    if (at->fault != GE_FLOW_NEXT) {
        at->step.fault = at->fault;
        at->fault = GE_FLOW_NEXT;
        return show(replay, GE_STEP_FAULT, NULL);
    }
    if (at->dump_word_count > 0)
        return run_dump_commands(replay);
    ge_list *list = ge_queue_ready(&at->queue);
    return list ? run_list_command(replay, list) : take_event(replay);
}

const ge_step *ge_replay_next(ge_replay *replay)
{
    position *at = &replay->at;
    if (at->unsettled)
        settle(replay);
    while (at->phase != PHASE_DONE && !at->unsettled)
        at->unsettled = advance(replay);
    return at->unsettled ? &at->step : NULL;
}

static void release_setters(position *at)
{
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        ge_call_release(at->setters[op].call);
}

static void point_step_at_own_parts(ge_replay *replay)
{
    replay->at.step.state = &replay->at.state;
    replay->at.step.memory = replay->memory;
    replay->at.step.setters = replay->at.setters;
}

static void start(ge_replay *replay)
{
    release_setters(&replay->at);
    memset(&replay->at, 0, sizeof replay->at);
    ge_state_reset(&replay->at.state);
    replay->at.step.kind = GE_STEP_EVENT;
    replay->at.step.group = "";
    point_step_at_own_parts(replay);
}

ge_replay *ge_replay_new(const trace *recording, ge_replay_options options)
{
    const trace_summary *summary = trace_summarize(recording);
    ge_replay *replay = alloc_zeroed(1, sizeof *replay);
    replay->recording = recording;
    replay->options = options;
    replay->cursor = trace_cursor_new(recording);
    replay->memory = ge_memory_new();
    replay->callers = ge_callers_new();
    if (options.coherence || options.view == GE_VIEW_GE)
        replay->coherence = ge_coherence_new();
    replay->has_evidence = replay->coherence && summary->kind == TRACE_KIND_GETRACE;

    uint32_t size = 0;
    const uint8_t *data = trace_dump_data(recording, &size);
    ge_memory_map_dump(replay->memory, data, size);
    ge_memory_set_ram_end(replay->memory, summary->info.ram_end);
    start(replay);
    return replay;
}

void ge_replay_free(ge_replay *replay)
{
    if (!replay)
        return;
    release_setters(&replay->at);
    trace_cursor_free(replay->cursor);
    ge_memory_free(replay->memory);
    ge_callers_free(replay->callers);
    if (replay->coherence)
        ge_coherence_free(replay->coherence);
    ge_overlay_free(&replay->overlay);
    free(replay);
}

void ge_replay_rewind(ge_replay *replay)
{
    trace_cursor_rewind(replay->cursor);
    ge_memory_reset(replay->memory);
    ge_callers_reset(replay->callers);
    if (replay->coherence)
        ge_coherence_reset(replay->coherence);
    start(replay);
}

void ge_replay_copy(ge_replay *to, const ge_replay *from)
{
    trace_cursor_copy(to->cursor, from->cursor);
    ge_memory_copy(to->memory, from->memory);
    ge_callers_copy(to->callers, from->callers);
    if (to->coherence)
        ge_coherence_copy(to->coherence, from->coherence);
    ge_overlay_copy(&to->overlay, &from->overlay);
    release_setters(&to->at);
    to->at = from->at;
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        ge_call_retain(to->at.setters[op].call);

    ge_step *step = &to->at.step;
    to->event = from->event;
    to->event.data = NULL;
    to->event.size = 0;
    step->event = step->event ? &to->event : NULL;
    step->list = step->list ? to->at.queue.lists + (step->list - from->at.queue.lists) : NULL;
    point_step_at_own_parts(to);
    name_callers(to, step->call, step->kick);
    if (ge_step_is_command(step))
        ge_step_describe(step, &to->at.state, to->memory, step->word);
}

bool ge_replay_succeeded(const ge_replay *replay, failure *why)
{
    const position *at = &replay->at;
    if (!at->limit)
        return true;
    return failure_set(why,
                       "%s: frame %" PRIu32 " has more than %" PRIu64 " %s, which is the limit "
                       "and far more than a PSP can run in a frame",
                       trace_summarize(replay->recording)->name, at->step.frame, at->limit_value,
                       at->limit);
}

const ge_step *ge_replay_current(const ge_replay *replay)
{
    return &replay->at.step;
}

const ge_coherence *ge_replay_coherence(const ge_replay *replay)
{
    return replay->coherence;
}

const ge_queue *ge_replay_queue(const ge_replay *replay)
{
    return &replay->at.queue;
}

double ge_replay_progress(const ge_replay *replay)
{
    return trace_cursor_progress(replay->cursor);
}

size_t ge_replay_footprint(const ge_replay *replay)
{
    return sizeof *replay + ge_memory_footprint(replay->memory) + replay->overlay.bytes.count;
}
