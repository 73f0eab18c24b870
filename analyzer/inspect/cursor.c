#include "analyzer/inspect/cursor.h"

#include <stdlib.h>

enum { MAX_CHECKPOINTS = 48, STEPS_PER_PROGRESS = 512 };

typedef struct {
    ge_replay *replay;
    renderer *gpu;
} machine;

/* Slot k holds the machine at position (k + 1) * spacing, once it has been passed. */
typedef struct {
    machine slots[MAX_CHECKPOINTS];
    bool filled[MAX_CHECKPOINTS];
    uint32_t count, spacing;
} shelf;

struct inspect_cursor {
    const inspect_survey *survey;
    ge_view view;
    machine live;
    inspect_frame *frame;
    uint32_t done; /* how many of the frame's actions the live machine has run */
    bool has_step; /* it ran the last of them itself, and was not just restored there */
    machine frame_start;
    shelf frames, actions;
    unsigned steps;
    bool given_up;
};

static machine machine_new(const inspect_cursor *cursor)
{
    ge_replay_options options = {.view = cursor->view, .every_command = true, .coherence = true};
    return (machine){ge_replay_new(cursor->survey->recording, options),
                     render_new((render_options){.rounding = cursor->survey->rounding})};
}

static void machine_free(machine *m)
{
    if (!m->replay)
        return;
    render_flush(m->gpu);
    render_free(m->gpu);
    ge_replay_free(m->replay);
}

static void machine_copy(machine *to, machine *from)
{
    render_copy(to->gpu, from->gpu); /* first, since it flushes both */
    ge_replay_copy(to->replay, from->replay);
}

static size_t machine_bytes(const machine *m)
{
    return m->replay ? ge_replay_footprint(m->replay) : 0;
}

/* Empties the shelf, and spreads it over `positions`. */
static void shelf_plan(shelf *s, uint32_t positions)
{
    memset(s->filled, 0, sizeof s->filled);
    s->spacing = positions / (s->count + 1) + 1;
}

static void shelf_offer(shelf *s, inspect_cursor *cursor, uint32_t position)
{
    uint32_t slot = position / s->spacing - 1;
    if (position % s->spacing != 0 || slot >= s->count || s->filled[slot])
        return;
    if (!s->slots[slot].replay)
        s->slots[slot] = machine_new(cursor);
    machine_copy(&s->slots[slot], &cursor->live);
    s->filled[slot] = true;
}

/* The position of the last checkpoint that is not past `position`; 0 if there is none. */
static uint32_t shelf_nearest(const shelf *s, uint32_t position)
{
    uint32_t slots = MIN(position / s->spacing, s->count);
    while (slots > 0 && !s->filled[slots - 1])
        slots--;
    return slots * s->spacing;
}

static machine *shelf_at(shelf *s, uint32_t position)
{
    return &s->slots[position / s->spacing - 1];
}

inspect_cursor *inspect_cursor_new(const inspect_survey *survey, ge_view view)
{
    inspect_cursor *cursor = alloc_zeroed(1, sizeof *cursor);
    *cursor = (inspect_cursor){.survey = survey, .view = view};
    cursor->live = machine_new(cursor);
    cursor->frame_start = machine_new(cursor);

    /* Stepping through draws is the commoner need, so it gets two thirds. */
    size_t frames = survey->action_steps.count;
    size_t affordable = MAX(survey->budget / survey->footprint, 1) - 1;
    cursor->frames.count = (uint32_t)MIN(MIN(affordable / 3, frames - 1), MAX_CHECKPOINTS);
    cursor->actions.count = (uint32_t)MIN(affordable - cursor->frames.count, MAX_CHECKPOINTS);
    shelf_plan(&cursor->frames, (uint32_t)frames - 1);
    return cursor;
}

void inspect_cursor_free(inspect_cursor *cursor)
{
    if (!cursor)
        return;
    machine_free(&cursor->live);
    machine_free(&cursor->frame_start);
    for (int i = 0; i < MAX_CHECKPOINTS; i++) {
        machine_free(&cursor->frames.slots[i]);
        machine_free(&cursor->actions.slots[i]);
    }
    inspect_frame_free(cursor->frame);
    free(cursor);
}

static const ge_step *next_step(inspect_cursor *cursor)
{
    const inspect_survey *survey = cursor->survey;
    if (survey->progress && ++cursor->steps % STEPS_PER_PROGRESS == 0 &&
        !survey->progress(survey->user, ge_replay_progress(cursor->live.replay)))
        cursor->given_up = true;
    return cursor->given_up ? NULL : ge_replay_next(cursor->live.replay);
}

/* The work limit is the only failure. The index has noted it, and the frame is shown as far as it
 * was drawn. */
static void draw(inspect_cursor *cursor, const ge_step *step)
{
    failure limit;
    render_step(cursor->live.gpu, step, NULL, &limit);
}

/* Puts the live machine at the start of a frame that is not past `number`, and says which. */
static uint32_t approach_frame(inspect_cursor *cursor, uint32_t number)
{
    const inspect_frame *frame = cursor->frame;
    uint32_t nearest = shelf_nearest(&cursor->frames, number);
    if (frame && frame->number < number && frame->number >= nearest) {
        inspect_cursor_after(cursor, frame->action_count - 1);
        return frame->number + 1;
    }
    if (nearest > 0) {
        machine_copy(&cursor->live, shelf_at(&cursor->frames, nearest));
    } else {
        render_reset(cursor->live.gpu);
        ge_replay_rewind(cursor->live.replay);
    }
    return nearest;
}

static void go_to_frame(inspect_cursor *cursor, uint32_t number)
{
    uint32_t at = approach_frame(cursor, number);
    shelf_offer(&cursor->frames, cursor, at);
    for (const ge_step *step; at < number && (step = next_step(cursor)) != NULL;) {
        draw(cursor, step);
        if (step->kind == GE_STEP_FRAME)
            shelf_offer(&cursor->frames, cursor, ++at);
    }
}

static inspect_frame *index_frame(inspect_cursor *cursor, uint32_t number)
{
    inspect_frame *frame = inspect_frame_new(number, cursor->survey->action_steps.items[number]);
    for (const ge_step *step; (step = next_step(cursor)) != NULL;) {
        inspect_action *action = inspect_frame_add(frame, step);
        render_stats *stats = action && step->kind == GE_STEP_DRAW ? &action->stats : NULL;
        failure limit;
        if (!render_step(cursor->live.gpu, step, stats, &limit) && !frame->problem)
            frame->problem = alloc_string(limit.message);
        if (action)
            inspect_regions_add(frame, step, frame->action_count - 1);
        if (step->kind == GE_STEP_FRAME)
            break;
    }
    render_flush(cursor->live.gpu);
    inspect_frame_finish(frame);
    return frame;
}

const inspect_frame *inspect_cursor_frame(inspect_cursor *cursor, uint32_t number)
{
    if (cursor->frame && cursor->frame->number == number)
        return cursor->frame;
    go_to_frame(cursor, number);
    if (!cursor->given_up)
        machine_copy(&cursor->frame_start, &cursor->live);
    inspect_frame_free(cursor->frame);
    cursor->frame = index_frame(cursor, number);
    cursor->done = cursor->frame->action_count;
    cursor->has_step = true;
    shelf_plan(&cursor->actions, cursor->frame->action_count - 1);
    return cursor->frame;
}

static void run_until(inspect_cursor *cursor, uint32_t done, inspect_visitor *visit, void *context)
{
    const inspect_frame *frame = cursor->frame;
    for (const ge_step *step; cursor->done < done && (step = next_step(cursor)) != NULL;) {
        if (visit)
            visit(context, step, cursor->done);
        draw(cursor, step);
        if (step->kind == GE_STEP_FRAME)
            cursor->done = frame->action_count;
        else if (ge_step_is_command(step) && step->command == frame->actions[cursor->done].command)
            shelf_offer(&cursor->actions, cursor, ++cursor->done);
    }
}

void inspect_cursor_before(inspect_cursor *cursor, uint32_t action)
{
    uint32_t nearest = shelf_nearest(&cursor->actions, action);
    if (cursor->done > action || cursor->done < nearest) {
        machine_copy(&cursor->live,
                     nearest > 0 ? shelf_at(&cursor->actions, nearest) : &cursor->frame_start);
        cursor->done = nearest;
        cursor->has_step = false;
    }
    run_until(cursor, action, NULL, NULL);
}

const ge_step *inspect_cursor_after(inspect_cursor *cursor, uint32_t action)
{
    if (cursor->done != action + 1 || !cursor->has_step)
        inspect_cursor_walk(cursor, action, action, NULL, NULL);
    return ge_replay_current(cursor->live.replay);
}

void inspect_cursor_walk(inspect_cursor *cursor, uint32_t first, uint32_t last,
                         inspect_visitor *visit, void *context)
{
    inspect_cursor_before(cursor, first);
    run_until(cursor, last + 1, visit, context);
    cursor->has_step = true;
}

renderer *inspect_cursor_renderer(const inspect_cursor *cursor)
{
    return cursor->live.gpu;
}

const ge_replay *inspect_cursor_replay(const inspect_cursor *cursor)
{
    return cursor->live.replay;
}

size_t inspect_cursor_checkpoint_bytes(const inspect_cursor *cursor)
{
    size_t bytes = machine_bytes(&cursor->frame_start);
    for (int i = 0; i < MAX_CHECKPOINTS; i++)
        bytes += machine_bytes(&cursor->frames.slots[i]) + machine_bytes(&cursor->actions.slots[i]);
    return bytes;
}
