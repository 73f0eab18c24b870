/* Which call put a buffer where it is, and the words for two that overlap. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/memory.h"
#include "recorder/common/functions.h"

static const char *const role_names[] = {
    [VRAM_COLOR] = "colour buffer", [VRAM_DEPTH] = "depth buffer", [VRAM_TEXTURE] = "texture"};

/* sceGuStart sends the draw buffer again in every list, but did not choose it. */
ge_call *vram_chooser_of(const vram_state *state, uint32_t base, ge_call *otherwise)
{
    ge_call *draw = state->draw_buffer_call;
    ge_call *display = state->display_buffer_call;
    if (draw && lint_vram_offset(ge_call_argument(draw, 1)) == base)
        return draw;
    return display && lint_vram_offset(ge_call_argument(display, 2)) == base ? display : otherwise;
}

ge_call *vram_placer(const lint_context *lint, const vram_state *state, vram_role role)
{
    if (role == VRAM_DEPTH)
        return lint_setter(lint, GE_DEPTH_BUFFER_ADDRESS);
    ge_call *setter = lint_setter(lint, GE_COLOR_BUFFER_ADDRESS);
    if (!setter || setter->head.function != GETRACE_FN_sceGuStart)
        return setter;
    return vram_chooser_of(
        state, lint_vram_offset(ge_regs_color_buffer(&lint->step->state->regs).address), setter);
}

static void describe_use(lint_finding *finding, const vram_use *use)
{
    ge_range span = lint_surface_span(&use->surface);
    lint_detail(finding, "the %s at 0x%06x, with rows of %u bytes, reaches to 0x%06x",
                role_names[use->role], use->surface.base, use->surface.pitch,
                span.address + span.size);
}

static void hint_at_cure(lint_finding *finding, const vram_use *culprit, const vram_use *other)
{
    bool by_default = culprit->role == VRAM_DEPTH && culprit->placer &&
                      culprit->placer->head.function == GETRACE_FN_sceGuDrawBuffer;
    const vram_use *lower = other->surface.base <= culprit->surface.base ? other : culprit;
    uint32_t rows = (uint32_t)lower->surface.box.bottom;
    if (by_default)
        lint_hint(finding, "call sceGuDepthBuffer with free VRAM; without it, sceGuDrawBuffer puts "
                           "depth right after the draw buffer");
    else
        lint_hint(finding, "move one of them: the %s at 0x%06x needs 0x%x bytes (%u rows of %u)",
                  role_names[lower->role], lower->surface.base, rows * lower->surface.pitch, rows,
                  lower->surface.pitch);
}

/* Of two that overlap, the one to blame is the one that a program usually places later: the
 * screen's buffers come first, then depth, other targets and textures, each upwards from VRAM's
 * start. */
static uint64_t movability(const vram_use *use)
{
    bool is_side_target =
        use->role == VRAM_COLOR && use->surface.pitch < GE_SCREEN_WIDTH * use->surface.pixel_size;
    uint64_t rank = is_side_target ? 2 * VRAM_DEPTH + 1 : 2 * use->role;
    return rank << 32 | use->surface.base;
}

void vram_report_overlap(lint_context *lint, const vram_use *victim, const vram_use *intruder,
                         uint32_t shared, const char *fate)
{
    bool victim_moves = movability(victim) > movability(intruder);
    const vram_use *culprit = victim_moves ? victim : intruder;
    const vram_use *other = victim_moves ? intruder : victim;
    uint32_t start = MAX(lint_surface_span(&victim->surface).address,
                         lint_surface_span(&intruder->surface).address);
    lint_finding *finding =
        lint_raise(lint, &(lint_claim){
                             .rule = "vram-overlap",
                             .severity = vram_severity(lint),
                             .blame = culprit->placer,
                             .key = culprit->role == VRAM_TEXTURE && culprit->placer
                                        ? lint_site_key(lint, culprit->placer)
                                        : (uint64_t)culprit->role << 32 | culprit->surface.base,
                             .by_key_alone = true,
                             .address = GE_VRAM_START + start,
                             .size = shared,
                         });
    if (!finding)
        return;
    lint_measure_add(finding, "bytes_overlapping", shared);
    lint_say(finding, "%s %s overwrites %u bytes of %s %s %s",
             intruder->role == VRAM_DEPTH ? "the" : "a", role_names[intruder->role], shared,
             victim->role == intruder->role ? "another" : "the", role_names[victim->role], fate);
    describe_use(finding, victim);
    describe_use(finding, intruder);
    lint_cite(lint, finding, "the other was placed by", other->placer);
    lint_cite(lint, finding, "used by", lint_call(lint));
    hint_at_cure(finding, culprit, other);
}
