#include "recorder/dispatch.h"

#include "recorder/bytes.h"
#include "recorder/calls.h"
#include "recorder/capture.h"
#include "recorder/events.h"
#include "recorder/heap.h"
#include "recorder/hold.h"

enum {
    LOCK_DELAY_MICROSECONDS = 500,
    /* A holder that does nothing for ten seconds was suspended or killed by the program. */
    LOCK_PATIENCE = 20000,
};

static uint32_t progress_of(const volatile recorder *state)
{
    return state->memory->work + state->out.trace.size + state->out.used;
}

/* A caller that cannot block cannot be switched out either, so it is gone before the writer is
 * back. */
static bool try_lock(recorder_shared *shared, bool may_block)
{
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    recorder_lock before = shared->lock;
    bool taken = before == LOCK_FREE || (before == LOCK_WRITING && !may_block);
    if (taken)
        shared->lock = before == LOCK_FREE ? LOCK_HELD : LOCK_BORROWED;
    if (taken && may_block && (shared->has_signals || gescope_gate.finish_handler))
        hold_begin(interrupts);
    else
        sceKernelCpuResumeIntr(interrupts);
    return taken;
}

static void allow_probes(recorder *state, bool allowed)
{
    state->cache->enabled = allowed && state->info_flags & TRACE_INFO_HAS_CACHE;
}

static bool lock(recorder *state, bool in_interrupt)
{
    bool may_block = !in_interrupt && sceKernelIsCpuIntrEnable();
    uint32_t progress = 0;

    for (uint32_t waits = 0; !try_lock(&state->shared, may_block); waits++) {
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

static void defer(recorder *state, const hook_event *event)
{
    recorder_shared *shared = &state->shared;
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    if (shared->deferred_count == RECORDER_DEFERRED) {
        shared->overflowed = true;
    } else {
        uint32_t index = (shared->first_deferred + shared->deferred_count++) % RECORDER_DEFERRED;
        deferred_event *late = &state->deferred[index];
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

static void record_deferred(recorder *state)
{
    recorder_shared *shared = &state->shared;

    capture_enter(state);
    finish_event(state, &state->deferred[shared->first_deferred].event);
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    shared->first_deferred = (shared->first_deferred + 1) % RECORDER_DEFERRED;
    shared->deferred_count--;
    sceKernelCpuResumeIntr(interrupts);
}

/* Moves the lock on, but only once every deferred call has been recorded, to keep their order. */
static void hand_over(recorder *state, recorder_lock next)
{
    recorder_shared *shared = &state->shared;

    for (;;) {
        capture_leave(state);
        uint32_t interrupts = sceKernelCpuSuspendIntr();
        bool more = shared->deferred_count;
        state->out.has_gap |= shared->overflowed;
        shared->overflowed = shared->abandoned = false;
        if (!more)
            shared->lock = next;
        sceKernelCpuResumeIntr(interrupts);
        if (!more)
            return;
        record_deferred(state);
    }
}

/* The GE runs on while the file is written, and its interrupts may kick it again. */
static void write_file(recorder *state)
{
    volatile recorder_shared *shared = &state->shared;
    output_write write;

    if (!output_prepare_write(&state->out, &write))
        return;
    uint32_t interrupts = sceKernelCpuSuspendIntr();
    if (!shared->deferred_count)
        shared->lock = LOCK_WRITING;
    sceKernelCpuResumeIntr(interrupts);
    bool held = hold_release();
    output_perform_write(&state->out, &write);
    hold_resume(held);
    shared->lock = LOCK_HELD;
    __asm__ volatile("" : : : "memory");
    state->out.may_block = true;
    output_finish_write(&state->out, &write);
}

void dispatch_unlock(recorder *state)
{
    while (state->shared.deferred_count)
        record_deferred(state);
    if (recorder_is_capturing(state))
        write_file(state);
    hand_over(state, state->shared.lock == LOCK_BORROWED ? LOCK_WRITING : LOCK_FREE);
    hold_release();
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
    bool enters = event->role == GETRACE_ROLE_GU && !event->outer && vacant < RECORDER_THREADS;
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
    if (!event->began && event->role == GETRACE_ROLE_GU)
        return; /* the list has moved on, so the call's commands cannot be told */
    if (lock(state, in_interrupt)) {
        finish_event(state, event);
        dispatch_unlock(state);
    } else {
        defer(state, event);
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
    event.id = call->function;
    event.role = calls_role_of(event.id);
    event.thread = thread < 0 ? 0 : (uint32_t)thread;
    event.flags = thread < 0 ? TRACE_CALL_INTERRUPT : 0;

    hook_event **slot = nest(&state->shared, &event);
    if (event.outer && event.role == GETRACE_ROLE_GU)
        return gescope_call_real(call);
    record_call(state, &event);
    if (slot)
        *slot = NULL;
    return event.result;
}
