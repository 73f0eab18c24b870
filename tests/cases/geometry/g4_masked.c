/* G4: masks every bit of its pixels; the twin still writes depth. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuPixelMask(0xffffffff); // cited: draw-invisible
#ifdef REPAIRED
        sceGuEnable(GU_DEPTH_TEST);
#endif
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                       triangle(0, 0)); // expect-note: draw-invisible "write mask"
        sceGuPixelMask(0);
        case_end_frame();
    }
    return 0;
}
