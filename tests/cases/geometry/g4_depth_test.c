/* G4: tests a reversed depth range the usual way round. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define FUNCTION GU_GEQUAL
#else
#define FUNCTION GU_LEQUAL
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuEnable(GU_DEPTH_TEST);
        sceGuDepthFunc(FUNCTION); // cited: draw-invisible
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                       triangle(0, 0)); // expect-note: draw-invisible "depth test"
        case_end_frame();
    }
    return 0;
}
