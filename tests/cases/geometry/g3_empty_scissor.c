/* G3: sets a scissor with no width; the twin has one pixel. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define WIDTH 1
#else
#define WIDTH 0
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuScissor(200, 100, WIDTH, 100); // expect-warning: state-degenerate "empty"
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0)); // cited: state-degenerate
        sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
        case_end_frame();
    }
    return 0;
}
