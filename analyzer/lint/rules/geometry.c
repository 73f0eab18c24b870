/* Draws that do not leave on their target what the program meant. */
#include "analyzer/lint/rules/geometry.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"

static void check_dropped(lint_context *lint, void *family)
{
    (void)family;
    const lint_drawn *drawn = lint->drawn;
    if (drawn->stats.lost_in_view == 0 || lint_is_accused(lint, &drawn->moment))
        return;
    bool unclipped = drawn->stats.primitives[RENDER_PRIMITIVE_NOT_CLIPPED] > 0;
    lint_finding *finding = lint_tally(lint, &(lint_claim){.key = unclipped});
    if (!finding)
        return;
    size_t lost = lint_measure_add(finding, "triangles_lost", drawn->stats.lost_in_view);
    lint_say(finding, "%zu triangle%s in view %s dropped whole for %s", lost, text_plural(lost),
             lost == 1 ? "is" : "are",
             unclipped ? "crossing the near or far plane with clipping off"
                       : "a vertex outside the guard band");
    if (finding->draw_count > 1)
        return;
    if (unclipped) {
        lint_cite(lint, finding, "clipping was left off by", lint_setter(lint, GE_CLIP_ENABLE));
        lint_hint(
            finding,
            "call sceGuEnable(GU_CLIP_PLANES), and keep large triangles away from the camera");
    } else {
        lint_detail(
            finding,
            "the GE clips at the near plane only, and drops what leaves its 4096x4096 space");
        lint_hint(
            finding,
            "split large triangles near the camera, move the near plane out, or clip on the CPU");
    }
}

static const lint_rule rules[] = {
    {{"clear-partial", LINT_WARNING, 0, "a clear covers only the display's part of a larger target",
      "`sceGuClear` draws a sprite of the size that `sceGuDispBuffer` was given, whatever the "
      "target is. The rest of a larger target keeps the colour and depth of earlier frames, or of "
      "whatever used that VRAM before. The rule speaks when that rest is sampled, blended with or "
      "depth-tested against before anything has covered it.",
      "sceGuDrawBufferList(GU_PSM_5650, target, 512);\n"
      "sceGuScissor(0, 0, 512, 512);\n"
      "sceGuClear(GU_COLOR_BUFFER_BIT);\n",
      "sceGuDrawBufferList(GU_PSM_5650, target, 512);\n"
      "sceGuScissor(0, 0, 512, 512);\n"
      "fill_rectangle(0, 0, 512, 512, background);\n"},
     LINT_ON_STARTED | LINT_ON(GE_STEP_FRAME),
     geometry_check_clear},
    {{"state-degenerate", LINT_WARNING, 0,
      "a matrix, scissor, viewport or depth range lets nothing through",
      "The GE checks none of its state. `sceGuInit` leaves every matrix zero and the scissor one "
      "pixel wide. A singular matrix flattens a model to a line, one with NaN or infinity loses "
      "it, an empty scissor lets no pixel through, and nor does a minimum depth above the "
      "maximum.\n\nOnly state that ruins a draw is reported, so a shadow flattened onto a floor "
      "is not. State that may just be hiding an object is a note if it lasts one frame, or if the "
      "input is a dump.",
      "sceGumMatrixMode(GU_MODEL);\n"
      "sceGumLoadIdentity();\n"
      "ScePspFVector3 size = {2.0f};\n"
      "sceGumScale(&size);\n",
      "sceGumMatrixMode(GU_MODEL);\n"
      "sceGumLoadIdentity();\n"
      "ScePspFVector3 size = {2.0f, 2.0f, 2.0f};\n"
      "sceGumScale(&size);\n"},
     LINT_ON_STARTED | LINT_ON(GE_STEP_FRAME) | LINT_ON_END,
     geometry_check_degenerate},
    {{"clip-dropped", LINT_NOTE, 0,
      "a triangle in view is lost to the guard band or the near plane",
      "The GE clips against the near plane alone, and only with `GU_CLIP_PLANES`, which "
      "`sceGuInit` leaves off. Without it, one vertex outside the depth range drops a triangle. "
      "With or without it, so does one vertex outside the 4096x4096 screen space. Floors and "
      "walls that pass close to the camera get holes, which an emulator that clips fully does not "
      "show.",
      "/* one quad, 200 units wide, under the camera */\n"
      "draw_floor(1, 1, 200.0f);\n",
      "sceGuEnable(GU_CLIP_PLANES);\n"
      "/* 100 x 100 tiles of 2 units */\n"
      "draw_floor(100, 100, 2.0f);\n"},
     LINT_ON_DRAWN,
     check_dropped},
    {{"draw-invisible", LINT_NOTE, 0, "a draw changes no pixel",
      "A draw that changes no colour, stencil or depth is either a mistake or wasted time. The "
      "finding names what stopped most of it: culling, the scissor, a plane, one of the pixel "
      "tests, the write mask or blending.\n\npspsdk's samples reverse the depth range, so nearer "
      "is larger: depth is cleared to 0 and tested with `GU_GEQUAL`.",
      "sceGuDepthRange(65535, 0);\n"
      "sceGuClearDepth(0);\n"
      "sceGuDepthFunc(GU_LEQUAL);\n",
      "sceGuDepthRange(65535, 0);\n"
      "sceGuClearDepth(0);\n"
      "sceGuDepthFunc(GU_GEQUAL);\n"},
     LINT_ON_DRAWN,
     geometry_check_invisible},
};

const lint_family lint_geometry_family = {
    .title = "Geometry and state",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(geometry_state),
    .release = geometry_release,
};
