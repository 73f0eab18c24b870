/* clear-partial. The buffers that are displayed often have a margin that nothing clears, so the
 * verdict waits for the end of the frame, when it is known which those are. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/geometry.h"

/* A fast clear is made of strips of up to 64 pixels, and so may be wider than the display. */
enum { WIDEST_CLEAR = 512 };

static uint64_t tile_mask(int32_t first, int32_t end)
{
    return first >= end ? 0 : ~UINT64_C(0) >> (64 - (end - first)) << first;
}

static void mark_tiles(clear_tiles *tiles, render_box box)
{
    uint64_t mask = tile_mask(box.left / CLEAR_TILE, (box.right + CLEAR_TILE - 1) / CLEAR_TILE);
    for (int32_t y = box.top / CLEAR_TILE; y * CLEAR_TILE < box.bottom; y++)
        tiles->rows[y] |= mask;
}

/* Whether the box reaches well into a tile that is not marked. */
static bool leaves_tiles(const clear_tiles *tiles, render_box box)
{
    enum { HALF = CLEAR_TILE / 2 };
    uint64_t mask = tile_mask((box.left + HALF) / CLEAR_TILE, (box.right + HALF) / CLEAR_TILE);
    for (int32_t y = (box.top + HALF) / CLEAR_TILE; y < (box.bottom + HALF) / CLEAR_TILE; y++)
        if (mask & ~tiles->rows[y])
            return true;
    return false;
}

static bool covers(double area, render_box box)
{
    return area >= 0.98 * (double)lint_box_area(box);
}

static clear_target *find_target(geometry_state *state, uint32_t base, uint32_t pitch)
{
    for (size_t i = 0; i < state->target_count; i++)
        if (state->targets[i].surface.base == base && state->targets[i].surface.pitch == pitch)
            return &state->targets[i];
    return NULL;
}

static void forget_target(geometry_state *state, clear_target *target)
{
    ge_call_release(target->clear);
    ge_call_release(target->user);
    *target = state->targets[--state->target_count];
}

static void note_use(lint_context *lint, clear_target *target, const char *use)
{
    if (target->use)
        return;
    target->use = use;
    target->used_at = lint_now(lint);
    ge_call_assign(&target->user, lint_call(lint));
}

static bool is_larger_than_display(render_box box)
{
    return box.right >= GE_SCREEN_WIDTH + CLEAR_TILE || box.bottom >= GE_SCREEN_HEIGHT + CLEAR_TILE;
}

static void check_sampling(lint_context *lint, geometry_state *state)
{
    ge_texture_level level = ge_regs_texture_level(&lint->drawn->regs, 0);
    clear_target *target =
        ge_address_is_vram(level.address)
            ? find_target(state, lint_vram_offset(level.address), level.stride * level.bits / 8)
            : NULL;
    if (!target || !target->cleared_color || target->use ||
        level.bits != target->surface.pixel_size * 8)
        return;
    render_box read = lint_texels_spanned(lint);
    read.right = MIN(read.right, (int32_t)level.stride);
    /* A texture of the display's size is declared as 512 x 512, and may be mapped whole with the
     * rest falling off the screen: only what lies inside the target's scissor was meant to count.
     */
    read.right = MIN(read.right, target->surface.box.right);
    read.bottom = MIN(read.bottom, target->surface.box.bottom);
    bool mixes = read.left < GE_SCREEN_WIDTH && read.top < GE_SCREEN_HEIGHT;
    if (mixes && leaves_tiles(&target->fresh_color, read))
        note_use(lint, target, "sampled as a texture");
}

static void follow_clear(lint_context *lint, clear_target *target)
{
    const ge_regs *regs = &lint->drawn->regs;
    render_box bounds = lint->drawn->stats.bounds;
    if (lint_is_opaque(regs))
        mark_tiles(&target->fresh_color, bounds);
    if (lint_writes_depth(regs))
        mark_tiles(&target->fresh_depth, bounds);
    render_box scissor = render_scissor(regs);
    bool is_display_sized = bounds.left == 0 && bounds.top == 0 && bounds.right <= WIDEST_CLEAR &&
                            bounds.right >= MIN(GE_SCREEN_WIDTH, scissor.right) &&
                            bounds.bottom == MIN(GE_SCREEN_HEIGHT, scissor.bottom) &&
                            (bounds.right >= GE_SCREEN_WIDTH || bounds.bottom == GE_SCREEN_HEIGHT);
    if (!is_display_sized || target->use)
        return;
    target->cleared_color |= lint_is_opaque(regs);
    target->cleared_depth |= lint_writes_depth(regs);
    target->cleared = bounds;
    target->cleared_at = lint_now(lint);
    ge_call_assign(&target->clear, lint_call(lint));
}

static void follow_painting(lint_context *lint, clear_target *target)
{
    const ge_regs *regs = &lint->drawn->regs;
    const render_stats *stats = &lint->drawn->stats;
    bool below_display = stats->bounds.bottom >= GE_SCREEN_HEIGHT + CLEAR_TILE;
    /* A margin on the right alone is only the rest of the buffer's width, until it is sampled. */
    bool matters = below_display || stats->bounds.right > WIDEST_CLEAR;
    if (lint_reads_depth(regs) && target->cleared_depth &&
        leaves_tiles(&target->fresh_depth, stats->bounds)) {
        if (matters)
            note_use(lint, target, "depth-tested against");
    } else if (!lint_is_opaque(regs)) {
        if (matters && target->cleared_color && lint_writes_color(regs) &&
            leaves_tiles(&target->fresh_color, stats->bounds))
            note_use(lint, target, "blended with");
    } else {
        render_box_add(&target->opaque_bounds, stats->bounds);
        target->opaque_area += stats->screen_area;
        if (covers(target->opaque_area, target->opaque_bounds))
            mark_tiles(&target->fresh_color, target->opaque_bounds);
        if (!covers(stats->screen_area, stats->bounds))
            return;
        mark_tiles(&target->fresh_color, stats->bounds);
        if (lint_writes_depth(regs))
            mark_tiles(&target->fresh_depth, stats->bounds);
    }
}

static void follow_draw(lint_context *lint, geometry_state *state)
{
    const ge_regs *regs = &lint->drawn->regs;
    if (lint_box_is_empty(lint->drawn->stats.bounds))
        return;
    if (ge_regs_sampled_levels(regs) > 0)
        check_sampling(lint, state);

    lint_surface surface = lint_surface_of(ge_regs_color_buffer(regs), render_scissor(regs));
    clear_target *target = find_target(state, surface.base, surface.pitch);
    if (target && target->frame != lint->step->frame && !target->use) {
        forget_target(state, target);
        target = NULL;
    }
    if (!target && state->target_count < CLEAR_MAX_TARGETS) {
        target = &state->targets[state->target_count++];
        *target = (clear_target){.frame = lint->step->frame, .surface = surface};
    }
    if (!target)
        return;
    render_box_add(&target->surface.box, surface.box);
    if (lint_is_clear(regs))
        follow_clear(lint, target);
    else if (is_larger_than_display(surface.box))
        follow_painting(lint, target);
}

static bool was_displayed(const geometry_state *state, uint32_t base)
{
    for (size_t i = 0; i < MIN(state->display_count, CLEAR_MAX_DISPLAYS); i++)
        if (state->displays[i] == base)
            return true;
    return false;
}

static void report(lint_context *lint, const clear_target *target)
{
    const lint_surface *surface = &target->surface;
    lint_claim claim = {.blame = target->clear,
                        .key = target->clear ? 0 : surface->base,
                        .address = GE_VRAM_START + surface->base,
                        .at = target->cleared_at.frame == target->used_at.frame
                                  ? &target->cleared_at
                                  : &target->used_at};
    lint_finding *finding = lint_raise(lint, &claim);
    claim.at = &target->used_at;
    lint_raise(lint, &claim);
    if (!finding)
        return;
    lint_say(finding, "the clear covers %dx%d of a %dx%d target, and the rest is then %s",
             target->cleared.right, target->cleared.bottom, surface->box.right, surface->box.bottom,
             target->use);
    lint_detail(finding, "the rest of the target at 0x%06x still holds whatever was there before",
                surface->base);
    lint_cite(lint, finding, "used by", target->user);
    lint_hint(finding,
              "sceGuClear always clears the display's size: also draw a %dx%d sprite, with "
              "GU_ALWAYS as the depth function, to clear it all",
              surface->box.right, surface->box.bottom);
}

void geometry_release(void *family)
{
    geometry_state *state = family;
    while (state->target_count > 0)
        forget_target(state, state->targets);
}

static void end_frame(lint_context *lint, geometry_state *state)
{
    uint32_t display = lint->step->state->display.address;
    if (ge_address_is_vram(display) && !was_displayed(state, lint_vram_offset(display)))
        state->displays[state->display_count++ % CLEAR_MAX_DISPLAYS] = lint_vram_offset(display);
    /* A frame that is cut short never shows its target. */
    bool is_whole = lint->step->event || lint_is_dump(lint);
    for (size_t i = state->target_count; i-- > 0;) {
        clear_target *target = &state->targets[i];
        if (is_whole && target->use && !was_displayed(state, target->surface.base))
            report(lint, target);
        if (target->use || target->frame != lint->step->frame)
            forget_target(state, target);
    }
}

void geometry_check_clear(lint_context *lint, void *family)
{
    if (lint->drawn)
        follow_draw(lint, family);
    else
        end_frame(lint, family);
}
