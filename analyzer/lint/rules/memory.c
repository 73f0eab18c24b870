/* VRAM that is used past its end, or for two things at once. */
#include "analyzer/lint/rules/memory.h"

#include "analyzer/base/alloc.h"

/* The mirrors after VRAM show the depth buffer unswizzled, which is a reason to use them. */
static bool is_depth_buffer(const lint_context *lint, const vram_state *state, uint32_t offset)
{
    for (size_t i = 0; i < state->tenant_count; i++) {
        const vram_use *use = &state->tenants[i].use;
        ge_range span = lint_surface_span(&use->surface);
        if (use->role == VRAM_DEPTH && offset >= use->surface.base &&
            offset < span.address + span.size)
            return true;
    }
    lint_surface depth = lint_surface_shown(ge_regs_depth_buffer(&lint->step->state->regs));
    return depth.base > 0 && offset - depth.base < lint_surface_span(&depth).size;
}

static void report_range(lint_context *lint, const char *deed, ge_call *blame, ge_range span)
{
    uint32_t end = GE_VRAM_START + GE_VRAM_SIZE;
    uint32_t over = MIN(span.size, span.address + span.size - end);
    lint_finding *finding = lint_raise(lint, &(lint_claim){.severity = vram_severity(lint),
                                                           .blame = blame,
                                                           .address = span.address,
                                                           .size = span.size});
    if (!finding)
        return;
    lint_measure_add(finding, "bytes_over", over);
    lint_say(finding, "%s %u bytes past the end of VRAM", deed, over);
    lint_detail(finding,
                "0x%08x..0x%08x does not fit below 0x%08x; the excess wraps around to VRAM's start",
                span.address, span.address + span.size, end);
    lint_cite(lint, finding, "used by", lint_call(lint));
    lint_hint(
        finding,
        "VRAM has 2 MiB: move it down by %u bytes, use a 16-bit format, or keep textures in RAM",
        span.address + span.size - end);
}

static void check_buffer(lint_context *lint, const vram_state *state, vram_role role)
{
    const ge_regs *regs = &lint->drawn->regs;
    uint32_t op = role == VRAM_DEPTH ? GE_DEPTH_BUFFER_ADDRESS : GE_COLOR_BUFFER_ADDRESS;
    ge_buffer buffer = role == VRAM_DEPTH ? ge_regs_depth_buffer(regs) : ge_regs_color_buffer(regs);
    lint_surface surface = lint_surface_of(buffer, lint->drawn->stats.bounds);
    surface.base = regs->value[op] & VRAM_OFFSET_MASK;
    ge_range span = lint_surface_span(&surface);
    if (span.address + span.size <= GE_VRAM_SIZE)
        return;
    if (role == VRAM_COLOR && surface.base >= GE_VRAM_SIZE &&
        is_depth_buffer(lint, state, lint_vram_offset(surface.base)))
        return;
    lint_settle(lint);
    surface.box = lint->drawn->stats.written;
    span = lint_surface_span(&surface);
    if (span.size > 0 && span.address + span.size > GE_VRAM_SIZE)
        report_range(lint, role == VRAM_DEPTH ? "the GE writes depth" : "the GE draws",
                     vram_placer(lint, state, role),
                     (ge_range){GE_VRAM_START + span.address, span.size});
}

static bool leaves_vram(const lint_context *lint, const vram_state *state, ge_range span)
{
    if (!ge_address_is_vram(span.address) || span.size == 0)
        return false;
    uint32_t offset = lint_vram_offset(span.address);
    bool in_mirror = span.address - GE_VRAM_START >= GE_VRAM_SIZE;
    return in_mirror ? !is_depth_buffer(lint, state, offset) : span.size > GE_VRAM_SIZE - offset;
}

static void check_texture(lint_context *lint, vram_state *state)
{
    ge_texture_level level = ge_regs_texture_level(&lint->step->state->regs, 0);
    if (level.address - GE_VRAM_START >= GE_VRAM_SIZE ||
        !leaves_vram(lint, state, (ge_range){level.address, level.size}))
        return;
    lint_surface beyond = {GE_VRAM_SIZE, level.size, 1, {0, 0, (int32_t)level.size, 1}};
    uint32_t sampled = vram_sampled_from(lint, state, &beyond);
    if (sampled > 0)
        report_range(
            lint, "the texture is sampled", lint_setter(lint, GE_TEXTURE_ADDRESS_0),
            (ge_range){level.address, GE_VRAM_SIZE - lint_vram_offset(level.address) + sampled});
}

static void check_copy(lint_context *lint, const vram_state *state, ge_range source,
                       ge_range destination)
{
    if (leaves_vram(lint, state, destination))
        report_range(lint, "the copy writes", NULL, destination);
    else if (leaves_vram(lint, state, source))
        report_range(lint, "the copy reads", NULL, source);
}

static void check_range(lint_context *lint, void *family)
{
    vram_state *state = family;
    const ge_step *step = lint->step;
    const ge_regs *regs = &step->state->regs;
    if (lint->drawn) {
        if (lint_box_is_empty(lint->drawn->stats.bounds))
            return;
        if (lint_writes_color(regs))
            check_buffer(lint, state, VRAM_COLOR);
        if (lint_writes_depth(regs))
            check_buffer(lint, state, VRAM_DEPTH);
        if (ge_regs_sampled_levels(regs) > 0)
            check_texture(lint, state);
    } else if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer copy = ge_regs_transfer(regs);
        check_copy(lint, state, ge_transfer_span(&copy, &copy.source),
                   ge_transfer_span(&copy, &copy.destination));
    } else if (step->event->type == TRACE_DMA && step->event->dma.result == 0) {
        const trace_dma *copy = &step->event->dma;
        uint32_t size = MIN(copy->size, GE_RAM_MAX_SIZE);
        check_copy(lint, state, (ge_range){ge_address(copy->source), size},
                   (ge_range){ge_address(copy->destination), size});
    }
}

static const lint_rule rules[] = {
    {{"vram-range", LINT_ERROR, 0, "a draw or a copy goes past the end of VRAM",
      "VRAM has 2 MiB, and the addresses after it are mirrors of it. Nothing faults there: what "
      "does not fit lands at VRAM's start, which is usually the first colour buffer. Two 32-bit "
      "colour buffers and a depth buffer take 0x154000 bytes, which leaves 688 KiB.",
      "/* 512 x 512 x 4 bytes from 0x154000 end at 0x254000 */\n"
      "sceGuDrawBufferList(GU_PSM_8888, (void *)0x154000, 512);\n"
      "sceGuScissor(0, 0, 512, 512);\n",
      "/* 512 x 512 x 2 bytes end at 0x1d4000 */\n"
      "sceGuDrawBufferList(GU_PSM_5650, (void *)0x154000, 512);\n"
      "sceGuScissor(0, 0, 512, 512);\n"},
     LINT_ON_STARTED | LINT_ON(GE_STEP_TRANSFER) | LINT_ON(GE_STEP_EVENT),
     check_range},
    {{"vram-overlap", LINT_ERROR, 0, "colour, depth or texture memory overlaps while in use",
      "Nothing allocates VRAM: each buffer is where the program says it is. Emulators that keep "
      "each buffer in a texture of the host's GPU hide an overlap, and a PSP shows it as stripes "
      "or flicker. Without `sceGuDepthBuffer`, sceGu puts depth right after the draw buffer, "
      "where the display buffer usually is.\n\nSharing memory in turn is fine. The rule reports "
      "a buffer that is overwritten while it is shown, or between being written and being used.",
      "sceGuDrawBuffer(GU_PSM_8888, (void *)0, 512);\n"
      "sceGuDispBuffer(480, 272, (void *)0x88000, 512);\n",
      "sceGuDrawBuffer(GU_PSM_8888, (void *)0, 512);\n"
      "sceGuDispBuffer(480, 272, (void *)0x88000, 512);\n"
      "sceGuDepthBuffer((void *)0x110000, 512);\n"},
     0,
     NULL},
};

const lint_family lint_memory_family = {
    .title = "VRAM",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(vram_state),
    .occasions = LINT_ON_STARTED | LINT_ON(GE_STEP_TRANSFER) | LINT_ON(GE_STEP_WRITE) |
                 LINT_ON(GE_STEP_EVENT) | LINT_ON(GE_STEP_FRAME),
    .follow = vram_check_overlap,
    .release = vram_release,
};
