/* G3: puts the near plane at 0, and tests depth. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define NEAR_PLANE 0.1f
#else
#define NEAR_PLANE 0
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        look_ahead(NEAR_PLANE);
        sceGuEnable(GU_CLIP_PLANES);
        sceGuEnable(GU_DEPTH_TEST);
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                        triangle(0, -4)); // expect-warning: state-degenerate "near plane"
        case_end_frame();
    }
    return 0;
}
