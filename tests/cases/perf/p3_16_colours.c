/* P3: uses 32 bits for an image of 16 colours; the twin has 512. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define BITS 0xf0f8
#else
#define BITS 0xc0c0
#endif

int main(void)
{
    case_init();
    paint(in_vram(CASE_FREE_VRAM), 64, 64, GU_TRUE, BITS);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 64, 64,
                      in_vram(CASE_FREE_VRAM)); // expect-note: perf-texture-format "GU_PSM_T4"
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(64, 64));
        case_end_frame();
    }
    return 0;
}
