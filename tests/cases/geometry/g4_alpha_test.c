/* G4: tests the alpha of a colour that has none. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define COLOR 0x0100ffff
#else
#define COLOR 0x00ffff
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuEnable(GU_ALPHA_TEST);
        sceGuAlphaFunc(GU_GREATER, 0, 0xff); // cited: draw-invisible
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL,
                       rectangle(8, 8, 64, 64, COLOR)); // expect-note: draw-invisible "alpha test"
        case_end_frame();
    }
    return 0;
}
