#include "recorder/lists.h"

#include "recorder/calls.h"
#include "recorder/snapshot.h"

enum { BREAK_RESETS = 1 };

#define NO_KERNEL_ID UINT32_MAX

/* The start of pspsdk's PspGeListArgs. */
typedef struct {
    uint32_t size, context;
} list_arguments;

static bool failed(const hook_event *event)
{
    return (int32_t)event->result < 0;
}

static uint32_t number_of(const recorder *state, const walker_list *list)
{
    return (uint32_t)(list - state->walk->lists);
}

static walker_list *find_list(recorder *state, uint32_t kernel_id)
{
    for (uint32_t i = 0; i < GE_QUEUE_LENGTH; i++) {
        if (state->walk->lists[i].used && state->walk->lists[i].kernel_id == kernel_id)
            return &state->walk->lists[i];
    }
    return NULL;
}

/* The kernel's ids rotate. Taking the lowest free number makes one frame's kicks like the next's.
 * A program that never syncs frees none, so then the oldest list gives up its own. */
static walker_list *new_list(recorder *state, uint32_t start)
{
    walker_list *list = state->walk->lists;

    for (walker_list *next = list; list->used && next < state->walk->lists + GE_QUEUE_LENGTH;
         next++) {
        if (!next->used || next->sequence < list->sequence)
            list = next;
    }
    list->used = true;
    list->is_uncached = start & GE_UNCACHED_BIT;
    list->kernel_id = NO_KERNEL_ID;
    list->sequence = ++state->list_sequence;
    return list;
}

static void record_sync(recorder *state, uint32_t phase, const walker_list *list, uint32_t flags)
{
    if (phase == TRACE_SYNC_WAITING) {
        flight_review(&state->transit);
        state->unreviewed = false;
    }
    OUTPUT(&state->out, SYNC, sync, .phase = phase,
           .list = list ? number_of(state, list) : TRACE_SYNC_ALL_LISTS, .flags = flags);
}

static void kick(recorder *state, hook_event *event, const trace_kick *change)
{
    walker *walk = state->walk;

    if (walk->records)
        calls_show(state, event);
    bool accepted = ge_queue_kick(&walk->queue, change);
    walker_run(walk);
    state->shared.has_signals |= walk->result.signalled;
    if (walk->result.drew) {
        event->drew = true;
        state->pace.drawn = true;
        state->pace.painted |= walk->result.painted;
        state->pace.target = walk->result.target;
    }
    if (!walk->records)
        return;
    probe_report(state->cache);
    if (accepted)
        output_chunk(&state->out, TRACE_KICK, change, sizeof *change, NULL, 0);
    state->unreviewed = state->unsynced = true;
    if (event->outer)
        event->outer->kicked = true;
    /* Such a program can learn of the end without a sync, at a moment that no hook sees. */
    if (walk->result.finished && gescope_gate.finish_handler) {
        record_sync(state, TRACE_SYNC_WAITING, walk->result.finished, TRACE_SYNC_HANDLER);
        record_sync(state, TRACE_SYNC_DONE, walk->result.finished, TRACE_SYNC_HANDLER);
    }
}

static void simple_kick(recorder *state, hook_event *event, uint32_t kind, uint32_t list)
{
    kick(state, event, &(trace_kick){.kind = kind, .list = list});
}

static bool restores_state(const recorder *state, uint32_t arguments)
{
    uint32_t size = sizeof(list_arguments);
    return arguments % 4 == 0 && areas_readable(&state->map, arguments, size) == size &&
           ((const list_arguments *)cached(arguments))->context;
}

static void enqueue(recorder *state, hook_event *event)
{
    bool at_head = event->id == GETRACE_FN_sceGeListEnQueueHead;

    event->enqueued = new_list(state, hook_argument(event, 0));
    kick(
        state, event,
        &(trace_kick){
            .kind = at_head ? TRACE_KICK_ENQUEUE_HEAD : TRACE_KICK_ENQUEUE,
            .list = number_of(state, event->enqueued),
            .start = hook_argument(event, 0),
            .stall = hook_argument(event, 1),
            .flags = restores_state(state, hook_argument(event, 3)) ? TRACE_KICK_RESTORES_STATE : 0,
        });
}

static void name_enqueued(recorder *state, hook_event *event)
{
    walker_list *earlier = find_list(state, event->result);

    if (earlier)
        earlier->used = false;
    event->enqueued->kernel_id = event->result;
    if (!failed(event))
        return;
    event->enqueued->used = false;
    simple_kick(state, event, TRACE_KICK_DEQUEUE, number_of(state, event->enqueued));
    if (state->walk->records)
        output_notice(&state->out, TRACE_NOTICE_REFUSED,
                      "The kernel refused a list, so the GE never ran what the trace shows of it.");
}

/* A list that was open when the capture began joins the trace where it was waiting. */
static walker_list *adopt_list(recorder *state, hook_event *event)
{
    uint32_t stall = state->unknown_stall;

    if (!stall)
        return NULL;
    state->unknown_stall = 0;
    walker_list *list = new_list(state, stall);
    list->kernel_id = hook_argument(event, 0);
    kick(state, event,
         &(trace_kick){.kind = TRACE_KICK_ENQUEUE,
                       .list = number_of(state, list),
                       .start = stall,
                       .stall = stall});
    return list;
}

/* Deals with the newly released part of a list that is written uncached, data and all. */
static void claim_released(recorder *state, const walker_list *list, uint32_t stall)
{
    const ge_list *queued = ge_queue_find(&state->walk->queue, number_of(state, list));
    const gu_list_state *gu = calls_gu_list(state);

    if (!queued || !queued->stall || !list->is_uncached)
        return;
    extent released = {queued->stall, physical(stall)};
    if (gu && gu->current == stall && physical(gu->start) <= released.start)
        walker_claim(state->walk, released);
    else
        walker_mark_released(state->walk, released);
}

static void update_stall(recorder *state, hook_event *event)
{
    walker_list *list = find_list(state, hook_argument(event, 0));

    if (!list)
        list = adopt_list(state, event);
    if (!list)
        return;
    if (state->walk->records) {
        calls_show(state, event);
        claim_released(state, list, hook_argument(event, 1));
    }
    kick(state, event,
         &(trace_kick){.kind = TRACE_KICK_STALL,
                       .list = number_of(state, list),
                       .stall = hook_argument(event, 1)});
}

static bool is_draw_sync(const hook_event *event)
{
    return event->id == GETRACE_FN_sceGeDrawSync;
}

static bool is_peek(const hook_event *event)
{
    return hook_argument(event, is_draw_sync(event) ? 0 : 1) != SYNC_WAIT;
}

bool lists_sync_is_done(const hook_event *event)
{
    return is_peek(event) ? event->result == SYNC_DONE : !failed(event);
}

static void record_wait(recorder *state, hook_event *event, uint32_t phase, const walker_list *list)
{
    calls_show(state, event);
    record_sync(state, phase, list, is_peek(event) ? TRACE_SYNC_PEEK : 0);
}

/* A program may peek in a tight loop, so peeks are recorded only when they tell something new. */
static void before_sync(recorder *state, hook_event *event)
{
    const walker_list *list =
        is_draw_sync(event) ? NULL : find_list(state, hook_argument(event, 0));

    if ((list || is_draw_sync(event)) && (!is_peek(event) || state->unreviewed))
        record_wait(state, event, TRACE_SYNC_WAITING, list);
    output_flush_soon(&state->out); /* the sync may never return */
}

static void release_lists(recorder *state, const walker_list *last)
{
    uint32_t sequence = last ? last->sequence : FLIGHT_EVERY_WRITER;

    flight_end_writes(&state->transit, sequence);
    for (uint32_t i = 0; i < GE_QUEUE_LENGTH; i++) {
        walker_list *list = &state->walk->lists[i];
        if (list->used && (!last || list == last) && !ge_queue_find(&state->walk->queue, i))
            list->used = false;
    }
    if (sequence >= state->list_sequence && !state->walk->queue.count) {
        flight_end_reads(&state->transit);
        state->walk->first_kick = state->walk->kick + 1;
        state->unsynced = false;
    }
}

static void after_sync(recorder *state, hook_event *event)
{
    const walker_list *list =
        is_draw_sync(event) ? NULL : find_list(state, hook_argument(event, 0));

    if (!lists_sync_is_done(event) || !(list || is_draw_sync(event)))
        return;
    if (is_peek(event)) {
        if (!state->unsynced)
            return;
        record_wait(state, event, TRACE_SYNC_WAITING, list);
    }
    record_wait(state, event, TRACE_SYNC_DONE, list);
    release_lists(state, list);
}

static void after_control(recorder *state, hook_event *event)
{
    getrace_function id = event->id;
    const walker_list *list = find_list(state, hook_argument(event, 0));

    if (id == GETRACE_FN_sceGeListDeQueue && list)
        simple_kick(state, event, TRACE_KICK_DEQUEUE, number_of(state, list));
    else if (id == GETRACE_FN_sceGeBreak)
        simple_kick(state, event,
                    hook_argument(event, 0) == BREAK_RESETS ? TRACE_KICK_RESET : TRACE_KICK_BREAK,
                    0);
    else if (id == GETRACE_FN_sceGeRestoreContext)
        snapshot_registers(state);
    else if (id == GETRACE_FN_sceGeEdramSetAddrTranslation)
        OUTPUT(&state->out, TRANSLATION, translation, .width = hook_argument(event, 0));
}

/* Text that the CPU prints into a target before the sync would pass for the GE's drawing. An
 * emulator has drawn by the time a kick returns, so there the two can be told apart. */
static void settle_early(recorder *state)
{
    if (!state->draws_with_cpu || !state->early_settles || state->info_flags & TRACE_INFO_HAS_CACHE)
        return;
    if (ge_is_at_rest(__real_sceGeDrawSync(SYNC_PEEK))) {
        state->early_settles--;
        flight_end_writes(&state->transit, FLIGHT_EVERY_WRITER);
    }
}

void lists_before(recorder *state, hook_event *event)
{
    getrace_role role = event->role;

    if (role == GETRACE_ROLE_ENQUEUE)
        enqueue(state, event);
    else if (role == GETRACE_ROLE_STALL)
        update_stall(state, event);
    else if (role == GETRACE_ROLE_SYNC && state->walk->records)
        before_sync(state, event);
    else if (event->id == GETRACE_FN_sceGeContinue)
        simple_kick(state, event, TRACE_KICK_CONTINUE, 0);
}

void lists_after(recorder *state, hook_event *event)
{
    getrace_role role = event->role;

    if (event->drew && state->walk->records)
        settle_early(state);
    if (event->enqueued) {
        name_enqueued(state, event);
    } else if (role == GETRACE_ROLE_SYNC && state->walk->records) {
        after_sync(state, event);
    } else if (role == GETRACE_ROLE_GE && state->walk->records && !failed(event)) {
        calls_show(state, event);
        after_control(state, event);
    }
}
