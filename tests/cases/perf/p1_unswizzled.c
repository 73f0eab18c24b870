/* P1: textures from unswizzled data. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SWIZZLED GU_TRUE
#else
#define SWIZZLED GU_FALSE
#endif

int main(void)
{
    case_init();
    paint(in_vram(CASE_FREE_VRAM), 64, 64, SWIZZLED, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, SWIZZLED);
        sceGuTexImage(0, 64, 64, 64,
                      in_vram(CASE_FREE_VRAM)); // expect-note: perf-texture-placement "unswizzled"
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(64, 128));
        case_end_frame();
    }
    return 0;
}
