/* P2: draws a large texture small, with no mipmaps. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    void *large = in_vram(CASE_FREE_VRAM);
    void *small = in_vram(CASE_FREE_VRAM + 0x10000);
    paint(large, 128, 128, GU_TRUE, ~0U);
    paint(small, 64, 64, GU_TRUE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 128, 128, 128, large);
#ifdef REPAIRED
        sceGuTexMode(GU_PSM_8888, 1, 0, GU_TRUE);
        sceGuTexImage(1, 64, 64, 64, small);
        sceGuTexFilter(GU_NEAREST_MIPMAP_NEAREST, GU_NEAREST);
#endif
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL,
                       square(128, 48)); // expect-note: perf-texture-cache "mipmaps"
        case_end_frame();
    }
    return 0;
}
