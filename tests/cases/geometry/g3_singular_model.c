/* G3: scales by a vector of which it set only x. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define HEIGHT 0.5f
#else
#define HEIGHT 0
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGumLoadIdentity();
        sceGumScale(&(ScePspFVector3){0.5f, HEIGHT, HEIGHT});
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL,
                        triangle(0, 0)); // expect-warning: state-degenerate "singular"
        case_end_frame();
    }
    return 0;
}
