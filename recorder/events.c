#include "recorder/events.h"

#include "recorder/calls.h"
#include "recorder/capture.h"
#include "recorder/coherence.h"
#include "recorder/heap.h"
#include "recorder/lists.h"

static bool is_finish(const hook_event *event)
{
    return event->id == GETRACE_FN_sceGuFinish || event->id == GETRACE_FN_sceGuFinishId;
}

static void before_gu(recorder *state, hook_event *event)
{
    if (event->id == GETRACE_FN_sceGuStart) {
        event->list_address = physical(hook_argument(event, 1));
    } else {
        event->list = calls_gu_list(state);
        event->list_address = event->list ? physical(event->list->current) : 0;
    }
    /* sceGuSync shows itself through the sync that it makes, unless that is an idle peek. */
    if (event->id != GETRACE_FN_sceGuSync)
        calls_show(state, event);
}

static void after_gu(recorder *state, hook_event *event)
{
    const gu_list_state *list =
        event->id == GETRACE_FN_sceGuStart ? calls_gu_list(state) : event->list;

    if (!event->serial)
        return;
    calls_show(state, event);
    if (is_finish(event)) {
        /* A direct list was dealt with piece by piece, as it was released. */
        if (list && !event->kicked) {
            walker_claim_finished(state->walk,
                                  (extent){physical(list->start), physical(list->current)});
            probe_report(state->cache);
        }
    }
    OUTPUT(&state->out, RESULT, result, .result = event->result,
           .list_address = list ? physical(list->current) : 0);
}

static void record_before(recorder *state, hook_event *event)
{
    switch (event->role) {
    case GETRACE_ROLE_GU:
        before_gu(state, event);
        break;
    case GETRACE_ROLE_CACHE:
        coherence_before_cache_call(state, event);
        break;
    case GETRACE_ROLE_DMA:
        coherence_before_dma(state, event);
        break;
    case GETRACE_ROLE_HEAP:
        heap_record_before(state, event);
        break;
    case GETRACE_ROLE_VBLANK:
        calls_show(state, event);
        output_flush_soon(&state->out); /* many programs end in an endless loop of these */
        break;
    case GETRACE_ROLE_PLAIN:
    case GETRACE_ROLE_HANDLER:
    case GETRACE_ROLE_EXIT:
        calls_show(state, event);
        break;
    default:
        break;
    }
}

static void record_display(recorder *state, hook_event *event)
{
    calls_show(state, event);
    if ((int32_t)event->result < 0)
        return;
    state->display = (trace_display){hook_argument(event, 0), hook_argument(event, 1),
                                     hook_argument(event, 2), hook_argument(event, 3)};
    output_chunk(&state->out, TRACE_DISPLAY, &state->display, sizeof state->display, NULL, 0);
}

static void record_after(recorder *state, hook_event *event)
{
    switch (event->role) {
    case GETRACE_ROLE_GU:
        after_gu(state, event);
        break;
    case GETRACE_ROLE_CACHE:
        coherence_after_cache_call(state, event);
        break;
    case GETRACE_ROLE_DMA:
        coherence_after_dma(state, event);
        break;
    case GETRACE_ROLE_HEAP:
        heap_record_after(state, event);
        break;
    case GETRACE_ROLE_FLIP:
        record_display(state, event);
        break;
    default:
        break;
    }
}

/* Without a walk, the GE has to be asked where it draws. */
static void learn_target(recorder *state)
{
    if (state->pace.habit == FRAMES_UNKNOWN && !capture_walks(state))
        state->pace.target = GE_VRAM_START + sceGeGetCmd(GE_COLOR_BUFFER_ADDRESS) % GE_VRAM_SIZE;
}

static bool ends_frame(recorder *state, const hook_event *event)
{
    frames_state *pace = &state->pace;

    switch (event->role) {
    case GETRACE_ROLE_FLIP:
        return (int32_t)event->result >= 0 &&
               frames_set_display(pace, physical(hook_argument(event, 0)));
    case GETRACE_ROLE_VBLANK:
        return frames_wait(pace, FRAMES_VBLANK);
    default:
        return lists_sync_is_done(event) &&
               frames_wait(pace, event->id == GETRACE_FN_sceGeDrawSync ? FRAMES_DRAW_SYNC
                                                                       : FRAMES_LIST_SYNC);
    }
}

/* Does for a flip or a wait what its idle hook would have done, and more exactly. */
static void keep_pace(recorder *state, const hook_event *event)
{
    if (event->role == GETRACE_ROLE_FLIP && hook_argument(event, 0) & GE_UNCACHED_BIT)
        state->draws_with_cpu = true;
    learn_target(state);
    if (ends_frame(state, event))
        capture_end_frame(state);
    else if (event->role == GETRACE_ROLE_VBLANK)
        capture_count_vblank(state);
    if (gescope_gate.buttons && --gescope_gate.poll_left <= 0)
        gescope_poll_buttons();
}

void events_before(recorder *state, hook_event *event)
{
    getrace_role role = event->role;
    bool starts_list = role == GETRACE_ROLE_ENQUEUE || role == GETRACE_ROLE_STALL ||
                       event->id == GETRACE_FN_sceGuStart;

    if (starts_list && frames_start_list(&state->pace))
        capture_end_frame(state);
    if (recorder_is_capturing(state))
        record_before(state, event);
    if (capture_walks(state))
        lists_before(state, event);
    else if (role == GETRACE_ROLE_ENQUEUE || role == GETRACE_ROLE_STALL)
        state->pace.drawn = true;
    if (role == GETRACE_ROLE_ENQUEUE || role == GETRACE_ROLE_STALL)
        gescope_gate.last_stall = hook_argument(event, 1);
    if (role == GETRACE_ROLE_EXIT)
        capture_exit(state);
}

void events_after(recorder *state, hook_event *event)
{
    getrace_role role = event->role;

    if (capture_walks(state))
        lists_after(state, event);
    if (recorder_is_capturing(state))
        record_after(state, event);
    if (role == GETRACE_ROLE_FLIP || role == GETRACE_ROLE_VBLANK || role == GETRACE_ROLE_SYNC)
        keep_pace(state, event);
}
