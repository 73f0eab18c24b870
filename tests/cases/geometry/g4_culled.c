/* G4: winds its triangle the wrong way. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define WINDING GU_CCW
#else
#define WINDING GU_CW
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuEnable(GU_CULL_FACE);
        sceGuFrontFace(WINDING); // cited: draw-invisible
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                       triangle(0, 0)); // expect-note: draw-invisible "culling"
        case_end_frame();
    }
    return 0;
}
