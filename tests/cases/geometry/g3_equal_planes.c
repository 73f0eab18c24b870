/* G3: gives an orthographic projection equal near and far planes. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define NEAR_PLANE (-1)
#else
#define NEAR_PLANE 1
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGumMatrixMode(GU_PROJECTION);
        sceGumLoadIdentity();
        sceGumOrtho(-1, 1, -1, 1, NEAR_PLANE, 1);
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                        triangle(0, 0)); // expect-warning: state-degenerate "infinity"
        case_end_frame();
    }
    return 0;
}
