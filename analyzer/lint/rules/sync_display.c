#include "analyzer/lint/rules/sync_display.h"

#include "analyzer/ge/coherence.h"
#include "analyzer/lint/rules/surface.h"
#include "recorder/common/functions.h"

#include <stdlib.h>

enum { MAX_DRAWS = 1 << 16 };

static uint32_t plain(uint32_t pointer)
{
    return ge_range_folded(pointer, 0).address;
}

static void raise_draws(const sync_display *display, lint_context *lint)
{
    lint_claim claim = {
        .rule = "sync-draw-to-display",
        .severity = display->has_changed ? LINT_UNGRADED : LINT_NOTE,
        .blame = display->draw,
        .by_key_alone = true,
        .address = display->shown,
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
                    display->shown);
        if (!display->has_changed)
            lint_detail(finding, "both of the buffers that it swaps are at that address");
        lint_cite(lint, finding, "the draw buffer was set by", display->setter);
        lint_cite(lint, finding, "shown by", display->flip);
        lint_hint(finding, "draw into the buffer that sceGuSwapBuffers returned, and swap once a "
                           "frame, after sceGuFinish and sceGuSync");
    }
}

void sync_display_follow(sync_display *display, lint_context *lint)
{
    const ge_step *step = lint->step;
    if (step->kind != GE_STEP_EVENT || step->event->type != TRACE_DISPLAY)
        return;
    uint32_t address = plain(step->event->display.address);
    bool changes = display->shown != 0 && address != 0 && address != display->shown;
    bool swaps = step->call && step->call->head.function == GETRACE_FN_sceGuSwapBuffers;
    display->has_changed |= changes;
    /* With nothing drawn in between, the program is still setting its display up. */
    bool flips = swaps || (changes && display->has_drawn);
    if (flips && display->flipped)
        raise_draws(display, lint);

    /* A capture that starts late has missed the flip before it. */
    bool missed = display->shown == 0 && !(lint->input->info.flags & TRACE_INFO_FROM_START);
    display->flipped = flips || missed;
    display->shown = address;
    display->has_drawn = false;
    display->draws.count = 0;
    ge_call_assign(&display->flip, step->call);
}

void sync_display_drawn(sync_display *display, lint_context *lint)
{
    const lint_drawn *drawn = lint->drawn;
    render_box bounds = drawn->stats.bounds;
    display->has_drawn = true;
    if (!display->flipped || plain(ge_regs_color_buffer(&drawn->regs).address) != display->shown ||
        !lint_writes_color(&drawn->regs) || lint_box_is_empty(bounds) ||
        bounds.left >= GE_SCREEN_WIDTH || bounds.top >= GE_SCREEN_HEIGHT)
        return;
    if (display->draws.count == 0) {
        ge_call_assign(&display->draw, drawn->call);
        ge_call_assign(&display->setter, lint_setter(lint, GE_COLOR_BUFFER_ADDRESS));
    }
    if (display->draws.count < MAX_DRAWS)
        *ARRAY_PUSH(&display->draws) = drawn->moment;
}

void sync_display_release(sync_display *display)
{
    free(display->draws.items);
    ge_call_release(display->flip);
    ge_call_release(display->draw);
    ge_call_release(display->setter);
}
