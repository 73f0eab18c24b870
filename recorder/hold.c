#include "recorder/hold.h"

#include "recorder/system.h"

static bool is_held;
static uint32_t saved_flags;

void hold_begin(uint32_t flags)
{
    saved_flags = flags;
    is_held = true;
}

bool hold_release(void)
{
    if (!is_held)
        return false;
    is_held = false;
    sceKernelCpuResumeIntr(saved_flags);
    return true;
}

void hold_resume(bool was_held)
{
    if (was_held)
        hold_begin(sceKernelCpuSuspendIntr());
}
