/* Starting the library, and making, calling and waiting for lists. */
#include "tests/rig/sdk/gu/gu.h"

#include <pspkernel.h>

gu_state gu;
gu_cursor *gu_list;
extern const u32 gu_reset_list[];

static void forward_signal(int id, void *state)
{
    if (((gu_state *)state)->on_signal)
        ((gu_state *)state)->on_signal(id & 0xffff);
}

static void forward_finish(int id, void *state)
{
    if (((gu_state *)state)->on_finish)
        ((gu_state *)state)->on_finish(id & 0xffff);
}

int sceGuInit(void)
{
    gu = (gu_state){.format = GU_PSM_5551,
                    .stride = GU_SCR_WIDTH,
                    .width = GU_SCR_WIDTH,
                    .height = GU_SCR_HEIGHT,
                    .needs_defaults = 1};
    for (int kind = GU_DIRECT; kind <= GU_SEND; kind++)
        gu.contexts[kind] = (gu_context){.far = 1, .clear_depth = 0xffff};
    gu.callback_id =
        sceGeSetCallback(&(PspGeCallbackData){forward_signal, &gu, forward_finish, &gu});
    gu.direct_id = sceGeListEnQueue(gu_reset_list, NULL, gu.callback_id, NULL);
    sceGeListSync(gu.direct_id, GU_SYNC_WAIT);
    return sceGeDrawSync(GU_SYNC_WAIT);
}

void sceGuTerm(void)
{
    sceGeUnsetCallback(gu.callback_id);
}

void *sceGuSetCallback(int which, void (*handler)(int))
{
    void (**slot)(int) = which == GU_CALLBACK_SIGNAL ? &gu.on_signal : &gu.on_finish;
    void *previous = *slot;
    *slot = handler;
    return previous;
}

static void send_defaults(void)
{
    static const ScePspIMatrix4 dither = {
        {-4, 0, -3, 1}, {2, -2, 3, -1}, {-3, 1, -4, 0}, {3, -1, 2, -2}};
    sceGuSetDither(&dither);
    sceGuPatchDivide(16, 16);
    sceGuColorMaterial(GU_AMBIENT | GU_DIFFUSE | GU_SPECULAR);
    sceGuSpecular(1);
    sceGuTexScale(1, 1);
    gu.needs_defaults = 0;
}

static void switch_to(int kind)
{
    unsigned int interrupts = sceKernelCpuSuspendIntr();
    gu.kind = kind;
    gu_list = &gu_now()->list;
    sceKernelCpuResumeIntr(interrupts);
}

int sceGuStart(int kind, void *list)
{
    u32 *uncached = (u32 *)((u32)list | GE_UNCACHED_BIT);
    gu.contexts[kind].list = (gu_cursor){uncached, uncached, gu.kind};
    switch_to(kind);
    if (kind == GU_DIRECT) {
        int id = sceGeListEnQueue(uncached, uncached, gu.callback_id, NULL);
        if (id < 0)
            return id;
        gu.direct_id = id;
    }
    if (gu.needs_defaults)
        send_defaults();
    if (kind == GU_DIRECT && gu.stride)
        gu_send_buffer(GE_COLOR_BUFFER_ADDRESS, gu.draw_buffer, gu.stride);
    return 0;
}

int sceGuCheckList(void)
{
    return (char *)gu_list->current - (char *)gu_list->start;
}

/* A signal's 32-bit payload is split between it and the END that follows. */
static void send_signal(u32 behavior, u32 payload)
{
    gu_send(GE_SIGNAL, behavior << 16 | payload >> 16);
    gu_send(GE_END, payload & 0xffff);
}

static void send_finish(u32 id)
{
    gu_send(GE_FINISH, id & 0xffff);
    gu_send(GE_END, 0);
}

int sceGuFinishId(unsigned int id)
{
    if (gu.kind != GU_CALL)
        send_finish(id);
    else if (gu.call_mode == GU_CALL_SIGNAL)
        send_signal(GE_SIGNAL_RETURN, 0);
    else
        gu_send(GE_RETURN, 0);
    int error = gu_release(), size = sceGuCheckList();
    if (error < 0)
        return error;
    switch_to(gu_list->parent_kind);
    return size;
}

void sceGuSignal(int behavior, int id)
{
    send_signal(behavior & 0xff, (u32)id << 16);
    if (behavior == GU_SIGNAL_PAUSE)
        send_finish(0);
    gu_release();
}

void sceGuCallMode(int mode)
{
    gu.call_mode = mode;
}

int sceGuCallList(const void *list)
{
    if (gu.call_mode == GU_CALL_SIGNAL)
        send_signal(GE_SIGNAL_CALL, (u32)list);
    else
        gu_send_address(GE_CALL, list);
    return gu_release();
}

int sceGuSendList(int end, const void *list, PspGeContext *context)
{
    PspGeListArgs arguments = {.size = sizeof arguments, .context = context};
    int id = (end == GU_HEAD ? sceGeListEnQueueHead : sceGeListEnQueue)(list, NULL, gu.callback_id,
                                                                        &arguments);
    if (id < 0)
        return id;
    gu.sent_id = id;
    return 0;
}

/* Unlike a draw, this releases a direct list even inside sceGuBeginObject. */
void *sceGuGetMemory(int size)
{
    u32 *block = gu_list->current + 2, *after = block + (size + 3) / 4;
    gu_send_address(GE_JUMP, after);
    gu_list->current = after;
    if (gu.kind == GU_DIRECT)
        sceGeListUpdateStallAddr(gu.direct_id, after);
    return block;
}

int sceGuSync(int what, int peek)
{
    if (what == GU_SYNC_LIST || what == GU_SYNC_SEND)
        return sceGeListSync(what == GU_SYNC_LIST ? gu.direct_id : gu.sent_id, peek);
    return what == GU_SYNC_FINISH ? sceGeDrawSync(peek) : 0;
}

int sceGuBreak(int mode)
{
    PspGeBreakParam unused;
    return sceGeBreak(mode, &unused);
}

int sceGuContinue(void)
{
    return sceGeContinue();
}

void sceGuSendCommandi(int op, int argument)
{
    gu_send(op, argument);
}

void sceGuSendCommandf(int op, float argument)
{
    gu_send_float(op, argument);
}
