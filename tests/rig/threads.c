/* The thread manager's calls: threads and semaphores. Waits have no timeouts. */
#include "tests/rig/machine.h"

#include <string.h>

#define ERROR_SEMAPHORE_ZERO 0x800201adU

enum {
    FIRST_THREAD_ID = 0x1000,
    FIRST_SEMAPHORE_ID = 0x2000,
    INERT_OBJECT_ID = 0x3000,
    LOADER_PRIORITY = 32,
    LOADER_STACK_SIZE = 16 << 10,
    HANDLER_STACK_SIZE = 16 << 10,
    KERNEL_STACK_PART = 256, /* the top of every stack is the kernel's */
    MAX_ARGUMENT_SIZE = 2 * RIG_MAX_PATH,
};

static bool create(rig *machine, rig_thread *thread, uint32_t entry, uint32_t priority,
                   uint32_t stack_size)
{
    uint32_t stack = rig_allocate(machine, RIG_ALLOCATE_HIGH, stack_size, 0);
    if (stack)
        *thread = (rig_thread){.state = RIG_DORMANT,
                               .entry = entry,
                               .priority = priority,
                               .stack = stack,
                               .stack_size = stack_size,
                               .sp = (stack + stack_size - KERNEL_STACK_PART) & ~15U};
    return stack != 0;
}

/* A thread gets a copy of its arguments, on its own stack. */
static void start(rig *machine, rig_thread *thread, const void *bytes, uint32_t size)
{
    thread->sp = (thread->stack + thread->stack_size - KERNEL_STACK_PART - size) & ~15U;
    rig_write(machine, thread->sp, bytes, size);
    thread->arguments[0] = size;
    thread->arguments[1] = size ? thread->sp : 0;
    thread->state = RIG_READY;
    thread->fresh = true;
    thread->turn = ++machine->now.scheduler.turns;
}

bool rig_threads_start(rig *machine)
{
    const rig_options *options = &machine->now.options;
    rig_scheduler *scheduler = &machine->now.scheduler;
    rig_thread *loader = scheduler->current = &scheduler->threads[0];
    char text[MAX_ARGUMENT_SIZE];
    int length = options->argument
                     ? snprintf(text, sizeof text, "%s%c%s", options->argv0, 0, options->argument)
                     : snprintf(text, sizeof text, "%s", options->argv0);
    if (length >= (int)sizeof text ||
        !rig_allocate(machine, RIG_ALLOCATE_AT,
                      machine->program.address + machine->program.size - GE_USER_RAM_START,
                      GE_USER_RAM_START) ||
        !create(machine, &scheduler->threads[RIG_MAX_THREADS], 0, 0, HANDLER_STACK_SIZE) ||
        !create(machine, loader, machine->program.entry, LOADER_PRIORITY, LOADER_STACK_SIZE))
        return false;
    start(machine, loader, text, (uint32_t)length + 1);
    return true;
}

static rig_thread *find_thread(rig *machine, uint32_t id)
{
    rig_scheduler *scheduler = &machine->now.scheduler;
    if (id == 0)
        return rig_in_interrupt(machine) ? NULL : scheduler->current;
    uint32_t index = id - FIRST_THREAD_ID;
    return index < RIG_MAX_THREADS && scheduler->threads[index].state != RIG_UNUSED
               ? &scheduler->threads[index]
               : NULL;
}

RIG_CALL(sceKernelCreateThread)
{
    for (uint32_t i = 0; i < RIG_MAX_THREADS; i++) {
        rig_thread *thread = &machine->now.scheduler.threads[i];
        if (thread->state == RIG_UNUSED &&
            create(machine, thread, arguments[1], arguments[2], arguments[3]))
            return FIRST_THREAD_ID + i;
    }
    return RIG_ERROR_NO_MEMORY;
}

RIG_CALL(sceKernelStartThread)
{
    rig_thread *thread = find_thread(machine, arguments[0]);
    uint8_t bytes[MAX_ARGUMENT_SIZE];
    uint32_t size = arguments[2] ? arguments[1] : 0;
    if (!thread || thread->state != RIG_DORMANT)
        return RIG_ERROR_INVALID_ID;
    if (size > sizeof bytes || (size > 0 && !rig_read(machine, arguments[2], bytes, size)))
        return RIG_ERROR_INVALID_SIZE;
    start(machine, thread, bytes, size);
    return 0;
}

static uint32_t delete_thread(rig *machine, rig_thread *thread)
{
    if (!thread)
        return RIG_ERROR_INVALID_ID;
    rig_release(machine, thread->stack);
    thread->state = RIG_UNUSED;
    return 0;
}

RIG_CALL(sceKernelDeleteThread)
{
    return delete_thread(machine, find_thread(machine, arguments[0]));
}

RIG_CALL(sceKernelExitDeleteThread)
{
    return delete_thread(machine, find_thread(machine, 0));
}

RIG_CALL(sceKernelExitThread)
{
    rig_thread_returned(machine);
    return 0;
}

RIG_CALL(sceKernelWaitThreadEnd)
{
    if (!arguments[0] || !find_thread(machine, arguments[0]))
        return RIG_ERROR_INVALID_ID;
    return rig_wait_for(machine, RIG_WAIT_THREAD, arguments[0] - FIRST_THREAD_ID, 0);
}

RIG_CALL(sceKernelGetThreadId)
{
    const rig_thread *thread = find_thread(machine, 0);
    return thread ? FIRST_THREAD_ID + (uint32_t)(thread - machine->now.scheduler.threads)
                  : RIG_ERROR_ILLEGAL_CONTEXT;
}

RIG_CALL(sceKernelGetThreadCurrentPriority)
{
    const rig_thread *thread = find_thread(machine, 0);
    return thread ? thread->priority : RIG_ERROR_ILLEGAL_CONTEXT;
}

RIG_CALL(sceKernelChangeThreadPriority)
{
    rig_thread *thread = find_thread(machine, arguments[0]);
    if (thread)
        thread->priority = arguments[1];
    return thread ? 0 : RIG_ERROR_INVALID_ID;
}

RIG_CALL(sceKernelReferThreadStatus)
{
    enum { ENTRY_FIELD = 44 };
    const rig_thread *thread = find_thread(machine, arguments[0]);
    if (!thread)
        return RIG_ERROR_INVALID_ID;
    uint32_t fields[] = {thread->entry,       thread->stack,    thread->stack_size,
                         machine->program.gp, thread->priority, thread->priority};
    rig_write(machine, arguments[1] + ENTRY_FIELD, fields, sizeof fields);
    return 0;
}

/* Even the shortest delay lets other threads run. */
RIG_CALL(sceKernelDelayThread)
{
    enum { SHORTEST = 200 };
    return rig_wait_for(machine, RIG_WAIT_TIME, 0,
                        arguments[0] < SHORTEST ? SHORTEST : arguments[0]);
}

RIG_ALIAS(sceKernelDelayThreadCB, sceKernelDelayThread)

RIG_CALL(sceKernelSleepThread)
{
    return rig_wait_for(machine, RIG_WAIT_WAKEUP, 0, 0);
}

RIG_ALIAS(sceKernelSleepThreadCB, sceKernelSleepThread)

RIG_CALL(sceKernelWakeupThread)
{
    rig_thread *thread = find_thread(machine, arguments[0]);
    if (thread)
        thread->wakeups++;
    return thread ? 0 : RIG_ERROR_INVALID_ID;
}

static rig_semaphore *find_semaphore(rig *machine, uint32_t id)
{
    rig_semaphore *semaphores = machine->now.scheduler.semaphores;
    uint32_t index = id - FIRST_SEMAPHORE_ID;
    return index < RIG_MAX_OBJECTS && semaphores[index].used ? &semaphores[index] : NULL;
}

RIG_CALL(sceKernelCreateSema)
{
    for (uint32_t i = 0; i < RIG_MAX_OBJECTS; i++) {
        if (!find_semaphore(machine, FIRST_SEMAPHORE_ID + i)) {
            machine->now.scheduler.semaphores[i] = (rig_semaphore){true, arguments[2]};
            return FIRST_SEMAPHORE_ID + i;
        }
    }
    return RIG_ERROR_NO_MEMORY;
}

RIG_CALL(sceKernelDeleteSema)
{
    rig_semaphore *semaphore = find_semaphore(machine, arguments[0]);
    if (semaphore)
        semaphore->used = false;
    return semaphore ? 0 : RIG_ERROR_INVALID_ID;
}

RIG_CALL(sceKernelSignalSema)
{
    rig_semaphore *semaphore = find_semaphore(machine, arguments[0]);
    if (semaphore)
        semaphore->count += arguments[1];
    return semaphore ? 0 : RIG_ERROR_INVALID_ID;
}

RIG_CALL(sceKernelWaitSema)
{
    if (!find_semaphore(machine, arguments[0]))
        return RIG_ERROR_INVALID_ID;
    return rig_wait_for(machine, RIG_WAIT_SEMAPHORE, arguments[0] - FIRST_SEMAPHORE_ID,
                        arguments[1]);
}

RIG_CALL(sceKernelPollSema)
{
    rig_semaphore *semaphore = find_semaphore(machine, arguments[0]);
    if (!semaphore)
        return RIG_ERROR_INVALID_ID;
    if (semaphore->count < arguments[1])
        return ERROR_SEMAPHORE_ZERO;
    semaphore->count -= arguments[1];
    return 0;
}

/* Calls that every program makes, and whose effect nothing on the rig can see. */
#define INERT(name, result) \
    RIG_CALL(name)          \
    {                       \
        return result;      \
    }
INERT(sceKernelCreateEventFlag, INERT_OBJECT_ID)
INERT(sceKernelDeleteEventFlag, 0)
INERT(sceKernelSetEventFlag, 0)
INERT(sceKernelCreateCallback, INERT_OBJECT_ID)
INERT(sceKernelRegisterExitCallback, 0)
INERT(sceKernelIcacheInvalidateAll, 0)
INERT(sceKernelIcacheInvalidateRange, 0)
INERT(sceCtrlSetSamplingCycle, 0)
INERT(sceCtrlSetSamplingMode, 0)
INERT(sceDisplaySetMode, 0)
