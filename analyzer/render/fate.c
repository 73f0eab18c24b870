#include "analyzer/render/fate.h"

const char *render_primitive_fate_text(render_primitive_fate fate)
{
    static const char *const texts[RENDER_PRIMITIVE_FATES] = {
        [RENDER_PRIMITIVE_DRAWN] = "drawn",
        [RENDER_PRIMITIVE_INVALID] = "not a number",
        [RENDER_PRIMITIVE_BEHIND] = "behind the near plane",
        [RENDER_PRIMITIVE_BEYOND] = "beyond the far plane",
        [RENDER_PRIMITIVE_NOT_CLIPPED] = "outside the depth range, with clipping off",
        [RENDER_PRIMITIVE_GUARD_BAND] = "outside the guard band",
        [RENDER_PRIMITIVE_BACK_FACE] = "culled as a back face",
        [RENDER_PRIMITIVE_EMPTY] = "too small to cover a pixel",
        [RENDER_PRIMITIVE_SCISSORED] = "outside the scissor",
    };
    return texts[fate];
}

const char *render_fragment_fate_text(render_fragment_fate fate)
{
    static const char *const texts[RENDER_FRAGMENT_FATES] = {
        [RENDER_FRAGMENT_WRITTEN] = "written",
        [RENDER_FRAGMENT_BACK_FACE] = "back-face culling",
        [RENDER_FRAGMENT_SCISSOR] = "the scissor",
        [RENDER_FRAGMENT_DEPTH_RANGE] = "the depth range",
        [RENDER_FRAGMENT_ALPHA_TEST] = "the alpha test",
        [RENDER_FRAGMENT_COLOR_TEST] = "the colour test",
        [RENDER_FRAGMENT_STENCIL_TEST] = "the stencil test",
        [RENDER_FRAGMENT_DEPTH_TEST] = "the depth test",
    };
    return texts[fate];
}
