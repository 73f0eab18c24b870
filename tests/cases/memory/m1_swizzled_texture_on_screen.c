/* M1: keeps a swizzled texture in the middle of a colour buffer. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE CASE_FREE_VRAM
#else
#define PLACE 0x44000
#endif

int main(void)
{
    case_init();
    paint(in_vram(PLACE), 64, 64, GU_TRUE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 64, 64, in_vram(PLACE)); // expect-error: vram-overlap "texture"
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(64, 64));
        case_end_frame();
    }
    return 0;
}
