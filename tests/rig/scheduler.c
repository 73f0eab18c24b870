/*
 * Who runs next: interrupt handlers first, then the ready thread of best priority. As on a PSP
 * there are no time slices. When nobody can run, the GE catches up, and then time jumps ahead.
 */
#include "tests/rig/machine.h"

#include <string.h>

enum { VBLANK_INTERRUPT = 30 };

static rig_thread *handler_thread(rig_scheduler *scheduler)
{
    return &scheduler->threads[RIG_MAX_THREADS];
}

bool rig_in_interrupt(const rig *machine)
{
    return machine->now.scheduler.threads[RIG_MAX_THREADS].state == RIG_READY;
}

void rig_raise(rig *machine, rig_handler handler)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    if (scheduler->pending_count < RIG_MAX_OBJECTS)
        scheduler->pending[scheduler->pending_count++] = handler;
    else
        rig_end(machine, RIG_HUNG, "interrupts are off for too long");
}

static void enter_handler(rig_scheduler *scheduler)
{
    rig_thread *thread = handler_thread(scheduler);
    thread->state = RIG_READY;
    thread->fresh = true;
    thread->entry = scheduler->pending[0].function;
    memcpy(thread->arguments, scheduler->pending[0].arguments, sizeof thread->arguments);
    memmove(scheduler->pending, scheduler->pending + 1,
            --scheduler->pending_count * sizeof scheduler->pending[0]);
    scheduler->interrupted = scheduler->current;
    scheduler->current = thread;
    scheduler->interrupts_off = true;
}

void rig_thread_returned(rig *machine)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    scheduler->current->state = RIG_DORMANT;
    if (scheduler->current != handler_thread(scheduler))
        return;
    scheduler->current = scheduler->interrupted;
    scheduler->interrupts_off = false;
    if (scheduler->pending_count == 0)
        rig_ge_handlers_done(machine);
}

static bool take(uint32_t *count, uint32_t amount)
{
    if (*count < amount)
        return false;
    *count -= amount;
    return true;
}

static bool wait_is_over(rig *machine, rig_thread *thread)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    switch (thread->state) {
    case RIG_READY:
        return true;
    case RIG_WAIT_TIME:
    case RIG_WAIT_FILE:
        return scheduler->now >= thread->until;
    case RIG_WAIT_WAKEUP:
        return take(&thread->wakeups, 1);
    case RIG_WAIT_SEMAPHORE:
        return take(&scheduler->semaphores[thread->object].count, thread->amount);
    case RIG_WAIT_THREAD:
        return scheduler->threads[thread->object].state <= RIG_DORMANT;
    case RIG_WAIT_LIST:
        return rig_ge_list_done(machine, thread->object);
    case RIG_WAIT_GE:
        return rig_ge_done(machine);
    default:
        return false;
    }
}

static bool goes_before(const rig_thread *thread, const rig_thread *other)
{
    return thread->priority != other->priority ? thread->priority < other->priority
                                               : thread->turn < other->turn;
}

rig_thread *rig_schedule(rig *machine)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    if (scheduler->pending_count > 0 && !scheduler->interrupts_off && !rig_in_interrupt(machine))
        enter_handler(scheduler);
    bool pinned = scheduler->interrupts_off || scheduler->dispatch_off || rig_in_interrupt(machine);
    if (pinned && scheduler->current->state == RIG_READY)
        return scheduler->current;

    rig_thread *best = NULL;
    for (rig_thread *thread = scheduler->threads; thread < handler_thread(scheduler); thread++) {
        if (!wait_is_over(machine, thread))
            continue;
        if (thread->state != RIG_READY)
            thread->turn = ++scheduler->turns;
        thread->state = RIG_READY;
        if (!best || goes_before(thread, best))
            best = thread;
    }
    if (best)
        scheduler->current = best;
    return best;
}

void rig_pass_time(rig *machine, uint64_t microseconds)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    scheduler->now += microseconds;
    while (machine->now.result.vblanks < scheduler->now / RIG_VBLANK_MICROSECONDS) {
        machine->now.result.vblanks++;
        for (int slot = 0; slot < RIG_MAX_OBJECTS; slot++) {
            if (scheduler->on_vblank[slot].enabled)
                rig_raise(machine, scheduler->on_vblank[slot]);
        }
    }
}

bool rig_idle(rig *machine)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    uint64_t next = UINT64_MAX;
    bool in_file = false, anyone = false;
    for (rig_thread *thread = scheduler->threads; thread < handler_thread(scheduler); thread++) {
        bool timed = thread->state == RIG_WAIT_TIME || thread->state == RIG_WAIT_FILE;
        if (timed && thread->until < next)
            next = thread->until;
        in_file |= thread->state == RIG_WAIT_FILE;
        anyone |= thread->state > RIG_DORMANT;
    }
    if (!anyone) {
        rig_end(machine, RIG_EXITED, "the last thread ended");
        return true;
    }
    /* The recorder's own writes must not let a lagging GE catch up. */
    if (!in_file && rig_ge_run(machine))
        return true;
    uint64_t vblank = (machine->now.result.vblanks + 1ULL) * RIG_VBLANK_MICROSECONDS;
    for (int slot = 0; slot < RIG_MAX_OBJECTS; slot++) {
        if (scheduler->on_vblank[slot].enabled && vblank < next)
            next = vblank;
    }
    if (next == UINT64_MAX)
        return false;
    rig_pass_time(machine, next > scheduler->now ? next - scheduler->now : RIG_VBLANK_MICROSECONDS);
    return true;
}

/* The error for a call that may block, if the caller may not; else 0. */
uint32_t rig_wait_refusal(rig *machine)
{
    const rig_scheduler *scheduler = &machine->now.scheduler;
    if (!rig_in_interrupt(machine) && !scheduler->interrupts_off && !scheduler->dispatch_off)
        return 0;
    machine->now.result.refused_waits++;
    return rig_in_interrupt(machine) ? RIG_ERROR_ILLEGAL_CONTEXT : RIG_ERROR_CANNOT_WAIT;
}

/* In a wait for time or a file, `amount` is in microseconds. */
uint32_t rig_wait_for(rig *machine, rig_wait what, uint32_t object, uint32_t amount)
{
    uint32_t refusal = rig_wait_refusal(machine);
    if (refusal)
        return refusal;
    rig_thread *thread = machine->now.scheduler.current;
    thread->state = what;
    thread->object = object;
    thread->amount = amount;
    thread->until = machine->now.scheduler.now + amount;
    if (wait_is_over(machine, thread))
        thread->state = RIG_READY;
    return 0;
}

RIG_CALL(sceKernelCpuSuspendIntr)
{
    uint32_t were_on = rig_call_sceKernelIsCpuIntrEnable(machine, arguments);
    machine->now.scheduler.interrupts_off = true;
    return were_on;
}

RIG_CALL(sceKernelCpuResumeIntr)
{
    machine->now.scheduler.interrupts_off = !arguments[0];
    return 0;
}

RIG_ALIAS(sceKernelCpuResumeIntrWithSync, sceKernelCpuResumeIntr)

RIG_CALL(sceKernelIsCpuIntrEnable)
{
    return !machine->now.scheduler.interrupts_off;
}

RIG_CALL(sceKernelSuspendDispatchThread)
{
    bool was_on = !machine->now.scheduler.dispatch_off;
    machine->now.scheduler.dispatch_off = true;
    return was_on;
}

RIG_CALL(sceKernelResumeDispatchThread)
{
    machine->now.scheduler.dispatch_off = !arguments[0];
    return 0;
}

static rig_handler *vblank_slot(rig *machine, const uint32_t *arguments)
{
    bool valid = arguments[0] == VBLANK_INTERRUPT && arguments[1] < RIG_MAX_OBJECTS;
    return valid ? &machine->now.scheduler.on_vblank[arguments[1]] : NULL;
}

RIG_CALL(sceKernelRegisterSubIntrHandler)
{
    rig_handler *slot = vblank_slot(machine, arguments);
    if (slot)
        *slot = (rig_handler){arguments[2], {arguments[1], arguments[3]}, false};
    return slot ? 0 : RIG_ERROR_INVALID_INDEX;
}

static uint32_t switch_handler(rig_handler *slot, bool on)
{
    if (slot)
        slot->enabled = on && slot->function;
    return slot ? 0 : RIG_ERROR_INVALID_INDEX;
}

RIG_CALL(sceKernelEnableSubIntr)
{
    return switch_handler(vblank_slot(machine, arguments), true);
}

RIG_CALL(sceKernelDisableSubIntr)
{
    return switch_handler(vblank_slot(machine, arguments), false);
}

RIG_ALIAS(sceKernelReleaseSubIntrHandler, sceKernelDisableSubIntr)

RIG_CALL(sceKernelGetSystemTimeLow)
{
    return (uint32_t)machine->now.scheduler.now;
}

RIG_CALL(sceKernelGetSystemTimeWide)
{
    machine->now.result_high = (uint32_t)(machine->now.scheduler.now >> 32);
    return (uint32_t)machine->now.scheduler.now;
}
