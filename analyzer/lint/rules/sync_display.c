#include "analyzer/lint/rules/sync_display.h"

#include "analyzer/ge/coherence.h"
#include "recorder/common/functions.h"

#include <stdlib.h>

static uint32_t plain(uint32_t pointer)
{
    return ge_range_folded(pointer, 0).address;
}

static void take_display(sync_display *display, const lint_context *lint)
{
    const ge_step *step = lint->step;
    uint32_t address = plain(step->event->display.address);
    bool changes = display->shown != 0 && address != 0 && address != display->shown;
    bool swaps = step->call && step->call->head.function == GETRACE_FN_sceGuSwapBuffers;
    display->has_changed |= changes;
    display->flipped = changes || (swaps && display->has_changed);
    /* A capture that starts late has missed the flip before it. */
    if (display->shown == 0 && !(lint->input->info.flags & TRACE_INFO_FROM_START) &&
        step->frame == 0 && step->command == 0)
        display->began_flipped = true;
    display->shown = address;
    ge_call_assign(&display->flip, step->call);
}

static void raise_draws(sync_display *display, lint_context *lint)
{
    lint_claim claim = {
        .rule = "sync-draw-to-display",
        .blame = display->draw,
        .by_key_alone = true,
        .address = display->target,
    };
    for (size_t i = 0; i < display->draws.count; i++) {
        claim.at = &display->draws.items[i];
        lint_finding *finding = lint_raise(lint, &claim);
        if (!finding)
            continue;
        lint_say(finding, "this draws into the buffer that is being shown");
        lint_detail(finding,
                    "the program flips between buffers, yet 0x%08x is both on the screen and the "
                    "draw buffer, so half-drawn frames will flicker",
                    display->target);
        lint_cite(lint, finding, "the draw buffer was set by", display->setter);
        lint_cite(lint, finding, "shown by", display->opening_flip);
        lint_hint(finding, "draw into the buffer that sceGuSwapBuffers returned, and swap once a "
                           "frame, after sceGuFinish and sceGuSync");
    }
}

void sync_display_follow(sync_display *display, lint_context *lint)
{
    const ge_step *step = lint->step;
    if (step->kind == GE_STEP_EVENT && step->event->type == TRACE_DISPLAY)
        take_display(display, lint);
    if (step->kind != GE_STEP_FRAME)
        return;
    if (display->began_flipped && display->flipped)
        raise_draws(display, lint);
    display->draws.count = 0;
    display->began_flipped = display->flipped;
    display->flipped = false;
    ge_call_assign(&display->opening_flip, display->flip);
}

static bool writes_color(const lint_drawn *drawn)
{
    enum { ALL_MASKED = 0xFFFFFF };
    uint32_t clear = drawn->regs.value[GE_CLEAR_MODE];
    return drawn->stats.fragments[RENDER_FRAGMENT_WRITTEN] != 0 &&
           (!(clear & GE_CLEAR_ON) || clear & GE_CLEAR_COLOR) &&
           drawn->regs.value[GE_COLOR_WRITE_MASK] != ALL_MASKED;
}

void sync_display_drawn(sync_display *display, lint_context *lint)
{
    const lint_drawn *drawn = lint->drawn;
    const render_box *written = &drawn->stats.written;
    uint32_t target = plain(ge_regs_color_buffer(&drawn->regs).address);
    if (target != plain(drawn->display.address) || !writes_color(drawn) ||
        written->left >= GE_SCREEN_WIDTH || written->top >= GE_SCREEN_HEIGHT)
        return;
    if (display->draws.count == 0) {
        display->target = target;
        ge_call_assign(&display->draw, drawn->call);
        ge_call_assign(&display->setter, lint_setter(lint, GE_COLOR_BUFFER_ADDRESS));
    }
    *ARRAY_PUSH(&display->draws) = drawn->moment;
}

void sync_display_release(sync_display *display)
{
    free(display->draws.items);
    ge_call_release(display->flip);
    ge_call_release(display->opening_flip);
    ge_call_release(display->draw);
    ge_call_release(display->setter);
}
