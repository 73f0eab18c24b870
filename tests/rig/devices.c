/* The display, the buttons and the DMA controller. */
#include "tests/rig/machine.h"

static void write_word(rig *machine, uint32_t address, uint32_t word)
{
    if (address)
        rig_write(machine, address, &word, sizeof word);
}

RIG_CALL(sceDisplayGetMode)
{
    write_word(machine, arguments[0], 0);
    write_word(machine, arguments[1], GE_SCREEN_WIDTH);
    write_word(machine, arguments[2], GE_SCREEN_HEIGHT);
    return 0;
}

RIG_CALL(sceDisplaySetFrameBuf)
{
    const rig_options *options = &machine->now.options;
    if (arguments[0] && !rig_memory(machine, arguments[0], 1))
        return RIG_ERROR_INVALID_POINTER;
    machine->now.display = (ge_buffer){arguments[0], arguments[1], arguments[2]};
    machine->now.result.flips++;
    if (options->on_flip)
        options->on_flip(options->user, machine);
    return 0;
}

RIG_CALL(sceDisplayGetFrameBuf)
{
    write_word(machine, arguments[0], machine->now.display.address);
    write_word(machine, arguments[1], machine->now.display.stride);
    write_word(machine, arguments[2], machine->now.display.format);
    return 0;
}

RIG_CALL(sceDisplayGetVcount)
{
    return machine->now.result.vblanks;
}

RIG_CALL(sceDisplayWaitVblankStart)
{
    uint32_t since = (uint32_t)(machine->now.scheduler.now % RIG_VBLANK_MICROSECONDS);
    return rig_wait_for(machine, RIG_WAIT_TIME, 0, RIG_VBLANK_MICROSECONDS - since);
}

RIG_ALIAS(sceDisplayWaitVblankStartCB, sceDisplayWaitVblankStart)
RIG_ALIAS(sceDisplayWaitVblank, sceDisplayWaitVblankStart)
RIG_ALIAS(sceDisplayWaitVblankCB, sceDisplayWaitVblankStart)

RIG_CALL(sceCtrlPeekBufferPositive)
{
    enum { STICK_AT_REST = 0x8080 };
    const rig_state *now = &machine->now;
    bool held = now->result.vblanks >= now->options.press_from &&
                now->result.vblanks <= now->options.press_to;
    uint32_t sample[] = {(uint32_t)now->scheduler.now, held ? now->options.buttons : 0,
                         STICK_AT_REST, 0};
    rig_write(machine, arguments[0], sample, sizeof sample);
    return 1;
}

RIG_ALIAS(sceCtrlReadBufferPositive, sceCtrlPeekBufferPositive)

RIG_CALL(sceDmacMemcpy)
{
    uint32_t to = arguments[0], from = arguments[1], size = arguments[2];
    const uint8_t *bytes = rig_memory(machine, from, size);
    if (size == 0)
        return RIG_ERROR_INVALID_SIZE;
    if (!bytes || !rig_memory(machine, to, size))
        return RIG_ERROR_INVALID_POINTER;
    rig_report_stale(machine, RIG_STALE_DMA, from, size);
    rig_device_write(machine, to, bytes, size);
    return 0;
}

RIG_ALIAS(sceDmacTryMemcpy, sceDmacMemcpy)
