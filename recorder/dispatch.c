#include "recorder/dispatch.h"

#include "recorder/bytes.h"
#include "recorder/capture.h"
#include "recorder/events.h"
#include "recorder/heap.h"

enum {
    LOCK_DELAY_MICROSECONDS = 500,
    /* A holder that does nothing for ten seconds was suspended or killed by the program. */
    LOCK_PATIENCE = 20000,
};

static uint32_t progress_of(const volatile recorder *state)
{
    return state->memory.work + state->out.trace.size + state->out.used;
}

static bool try_lock(recorder_shared *shared)
{
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    bool was_free = !shared->locked;
    shared->locked = true;
    sceKernelCpuResumeIntr(interrupts);
    return was_free;
}

static void allow_probes(recorder *state, bool allowed)
{
    state->cache.enabled = allowed && state->info_flags & TRACE_INFO_HAS_CACHE;
}

static bool lock(recorder *state, bool in_interrupt)
{
    bool may_block = !in_interrupt && sceKernelIsCpuIntrEnable();
    uint32_t progress = 0;

    for (uint32_t waits = 0; !try_lock(&state->shared); waits++) {
        if (!may_block || state->shared.abandoned ||
            sceKernelDelayThread(LOCK_DELAY_MICROSECONDS) < 0)
            return false;
        if (progress != progress_of(state))
            waits = 0;
        progress = progress_of(state);
        if (waits == LOCK_PATIENCE)
            state->shared.abandoned = true;
    }
    state->out.may_block = may_block;
    allow_probes(state, true);
    capture_enter(state);
    return true;
}

static void defer(recorder_shared *shared, const hook_event *event)
{
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    if (shared->deferred_count == RECORDER_DEFERRED) {
        shared->overflowed = true;
    } else {
        uint32_t index = (shared->first_deferred + shared->deferred_count++) % RECORDER_DEFERRED;
        deferred_event *late = &shared->deferred[index];
        bytes_copy(&late->event, event, sizeof *event);
        bytes_copy(&late->call, event->call, sizeof late->call);
        late->event.call = &late->call;
        late->event.outer = NULL;
        late->event.flags |= TRACE_CALL_LATE;
    }
    sceKernelCpuResumeIntr(interrupts);
}

static void finish_event(recorder *state, hook_event *event)
{
    if (!event->began) {
        allow_probes(state, false); /* the GE or the cache has acted on the call already */
        events_before(state, event);
    }
    events_after(state, event);
    allow_probes(state, true);
}

void dispatch_unlock(recorder *state)
{
    recorder_shared *shared = &state->shared;

    for (;;) {
        capture_leave(state);
        uint32_t interrupts = sceKernelCpuSuspendIntr();
        bool more = shared->deferred_count;
        state->out.has_gap |= shared->overflowed;
        shared->overflowed = shared->abandoned = false;
        shared->locked = more;
        sceKernelCpuResumeIntr(interrupts);
        if (!more)
            return;

        capture_enter(state);
        finish_event(state, &shared->deferred[shared->first_deferred].event);
        interrupts = sceKernelCpuSuspendIntr();
        shared->first_deferred = (shared->first_deferred + 1) % RECORDER_DEFERRED;
        shared->deferred_count--;
        sceKernelCpuResumeIntr(interrupts);
    }
}

recorder *dispatch_lock(void)
{
    recorder *state = gescope_gate.recorder;
    return state && lock(state, sceKernelGetThreadId() < 0) ? state : NULL;
}

/* Finds the sceGu call that the thread is in. Failing that, a sceGu call takes a slot, and the
 * slot is returned. */
static hook_event **nest(recorder_shared *shared, hook_event *event)
{
    uint32_t vacant = RECORDER_THREADS;
    uint32_t interrupts = sceKernelCpuSuspendIntr();

    for (uint32_t i = 0; i < RECORDER_THREADS && !event->outer; i++) {
        if (!shared->outermost[i])
            vacant = i;
        else if (shared->threads[i] == event->thread)
            event->outer = shared->outermost[i];
    }
    bool enters =
        event->function->role == GETRACE_ROLE_GU && !event->outer && vacant < RECORDER_THREADS;
    if (enters) {
        shared->outermost[vacant] = event;
        shared->threads[vacant] = event->thread;
    }
    sceKernelCpuResumeIntr(interrupts);
    return enters ? &shared->outermost[vacant] : NULL;
}

static void record_call(recorder *state, hook_event *event)
{
    bool in_interrupt = event->flags & TRACE_CALL_INTERRUPT;

    if (lock(state, in_interrupt)) {
        events_before(state, event);
        event->began = true;
        dispatch_unlock(state);
    }
    heap_before(state, event);
    event->result = gescope_call_real(event->call);
    heap_after(state, event);
    if (!event->began && event->function->role == GETRACE_ROLE_GU)
        return; /* the list has moved on, so the call's commands cannot be told */
    if (lock(state, in_interrupt)) {
        finish_event(state, event);
        dispatch_unlock(state);
    } else {
        defer(&state->shared, event);
    }
}

uint32_t gescope_dispatch(const hook_call *call)
{
    recorder *state = gescope_gate.recorder;
    hook_event event;

    if (!state)
        return gescope_call_real(call);
    int thread = sceKernelGetThreadId();
    bytes_clear(&event, sizeof event);
    event.call = call;
    event.function = getrace_function_find(call->function);
    event.thread = thread < 0 ? 0 : (uint32_t)thread;
    event.flags = thread < 0 ? TRACE_CALL_INTERRUPT : 0;

    hook_event **slot = nest(&state->shared, &event);
    if (event.outer && event.function->role == GETRACE_ROLE_GU)
        return gescope_call_real(call);
    record_call(state, &event);
    if (slot)
        *slot = NULL;
    return event.result;
}
