/* draw-invisible: names what stopped a draw from changing any pixel. */
#include "analyzer/ge/names.h"
#include "analyzer/lint/rules/geometry.h"

enum { NO_SETTER = GE_NOP };

typedef struct {
    const char *why;
    const char *hint;
    uint32_t op; /* the register that decided, if one did */
} cause;

static const cause primitive_causes[RENDER_PRIMITIVE_FATES] = {
    [RENDER_PRIMITIVE_INVALID] = {"the positions are not numbers",
                                  "check the vertices and the matrices", NO_SETTER},
    [RENDER_PRIMITIVE_BEHIND] =
        {"the near plane cuts everything away",
         "the camera looks down -z: move the object in front of it, or skip the draw",
         GE_PROJECTION_MATRIX_DATA},
    [RENDER_PRIMITIVE_BEYOND] = {"the far plane cuts everything away",
                                 "move the far plane out, or skip the draw",
                                 GE_PROJECTION_MATRIX_DATA},
    [RENDER_PRIMITIVE_NOT_CLIPPED] =
        {"the vertices are outside the depth range",
         "move the object between the near and far planes, or skip the draw",
         GE_PROJECTION_MATRIX_DATA},
    [RENDER_PRIMITIVE_GUARD_BAND] =
        {"the vertices are outside the guard band",
         "skip what is out of view; for pixel coordinates, use GU_TRANSFORM_2D", NO_SETTER},
    [RENDER_PRIMITIVE_BACK_FACE] =
        {"back-face culling drops the triangles",
         "if they should show, reverse their winding or change sceGuFrontFace", GE_FRONT_FACE},
    [RENDER_PRIMITIVE_EMPTY] = {"the primitives are too small to cover a pixel",
                                "skip what is this small, or check the model's scale", NO_SETTER},
    [RENDER_PRIMITIVE_SCISSORED] =
        {"everything is outside the scissor",
         "skip what is out of view, or check sceGuOffset and sceGuScissor", GE_SCISSOR_MAX},
};

static const cause fragment_causes[RENDER_FRAGMENT_FATES] = {
    [RENDER_FRAGMENT_DEPTH_RANGE] = {"the depth range rejects the fragments",
                                     "check sceGuDepthRange and the projection", GE_DEPTH_MAX},
    [RENDER_FRAGMENT_ALPHA_TEST] =
        {"the alpha test rejects the fragments",
         "check sceGuAlphaFunc and the alpha of the colours, or skip the draw", GE_ALPHA_TEST},
    [RENDER_FRAGMENT_COLOR_TEST] = {"the colour test rejects the fragments",
                                    "check sceGuColorFunc, or skip the draw", GE_COLOR_TEST},
    [RENDER_FRAGMENT_STENCIL_TEST] =
        {"the stencil test rejects the fragments",
         "check sceGuStencilFunc; the stencil is the colour buffer's alpha", GE_STENCIL_TEST},
    [RENDER_FRAGMENT_DEPTH_TEST] = {"the depth test rejects the fragments",
                                    "unless it is just hidden, check sceGuDepthFunc against "
                                    "sceGuDepthRange and sceGuClearDepth",
                                    GE_DEPTH_TEST},
};

static const cause masked = {"the write mask protects every bit",
                             "sceGuPixelMask names the bits that are not written: pass 0",
                             GE_COLOR_WRITE_MASK};
static const cause blended = {"blending leaves every pixel as it was",
                              "look for an alpha of 0 (colours are 0xAABBGGRR), or skip the draw",
                              GE_BLEND_MODE};
static const cause repainted = {
    "the pixels already have these colours",
    "look for black on black, as from lighting with no light, or skip the draw", NO_SETTER};

static const cause *cause_of(const lint_drawn *drawn)
{
    const render_stats *stats = &drawn->stats;
    if (stats->fragments[RENDER_FRAGMENT_WRITTEN] > 0) {
        if (!lint_writes_color(&drawn->regs))
            return &masked;
        return ge_regs_enabled(&drawn->regs, GE_BLEND_ENABLE) ? &blended : &repainted;
    }
    size_t most = RENDER_FRAGMENT_DEPTH_RANGE;
    for (size_t fate = most; fate < RENDER_FRAGMENT_FATES; fate++)
        most = stats->fragments[fate] > stats->fragments[most] ? fate : most;
    if (stats->fragments[most] > 0)
        return &fragment_causes[most];
    most = RENDER_PRIMITIVE_DRAWN;
    for (size_t fate = most; fate < RENDER_PRIMITIVE_FATES; fate++)
        most = stats->primitives[fate] > stats->primitives[most] ? fate : most;
    return &primitive_causes[most == RENDER_PRIMITIVE_DRAWN ? RENDER_PRIMITIVE_EMPTY : most];
}

static void describe_test(lint_context *lint, lint_finding *finding, uint32_t op)
{
    bool compares = op == GE_ALPHA_TEST || op == GE_STENCIL_TEST || op == GE_DEPTH_TEST;
    uint32_t value = lint->drawn->regs.value[op];
    const char *function = ge_name(GE_NAMES_COMPARISON, ge_bits(value, 0, 3));
    if (op == GE_DEPTH_TEST)
        lint_detail(finding, "its function is %s", function);
    else if (compares)
        lint_detail(finding, "its function is %s, against 0x%02x", function, ge_bits(value, 8, 8));
    if (op != NO_SETTER)
        lint_cite(lint, finding, "set by", lint_setter(lint, op));
}

void geometry_check_invisible(lint_context *lint, void *family)
{
    geometry_state *state = family;
    const lint_drawn *drawn = lint->drawn;
    if (lint_is_clear(&drawn->regs)) {
        state->has_cleared = true;
        state->cleared_frame = drawn->moment.frame;
        return;
    }
    uint64_t primitives = lint_primitive_count(&drawn->stats);
    if (drawn->stats.color_changed > 0 || drawn->stats.depth_changed > 0 || primitives == 0 ||
        drawn->stats.lost_in_view > 0 || lint_is_accused(lint, &drawn->moment))
        return;
    const cause *found = cause_of(drawn);
    /* Without a clear, a still scene is drawn over its own last frame. */
    bool may_be_redrawn = !state->has_cleared || state->cleared_frame != drawn->moment.frame;
    if (may_be_redrawn && (found == &repainted || found == &blended))
        return;

    lint_finding *finding = lint_tally(lint, &(lint_claim){.key = (uintptr_t)found});
    if (!finding)
        return;
    uint64_t draws = lint_measure_add(finding, "draws", 1);
    lint_measure_add(finding, "primitives", primitives);
    if (draws > 1) {
        lint_say(finding, "%zu draws change no pixel: %s", (size_t)draws, found->why);
        return;
    }
    lint_say(finding, "the draw changes no pixel: %s", found->why);
    describe_test(lint, finding, found->op);
    lint_hint(finding, "%s", found->hint);
}
