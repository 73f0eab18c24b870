/* G4: blends a colour that has no alpha. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define COLOR 0x1000ffff
#else
#define COLOR 0x00ffff
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuEnable(GU_BLEND);
        sceGuBlendFunc(GU_ADD, GU_SRC_ALPHA, GU_ONE_MINUS_SRC_ALPHA, 0, 0); // cited: draw-invisible
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL,
                       rectangle(8, 8, 64, 64, COLOR)); // expect-note: draw-invisible "blending"
        case_end_frame();
    }
    return 0;
}
