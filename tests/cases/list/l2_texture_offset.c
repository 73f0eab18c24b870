/* L2: passes an offset in VRAM where a texture needs an address. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define TEXTURE in_vram(CASE_FREE_VRAM)
#else
#define TEXTURE ((void *)CASE_FREE_VRAM)
#endif

int main(void)
{
    case_init();
    paint(in_vram(CASE_FREE_VRAM), 32, 32, GU_TRUE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 32, 32, 32, TEXTURE); // expect: list-broken "sceGeEdramGetAddr"
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(32, 32)); // cited: list-broken
        case_end_frame();
    }
    return 0;
}
