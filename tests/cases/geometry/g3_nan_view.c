/* G3: sends a view matrix that holds NaN. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SHIFT 0.25f
#else
#define SHIFT __builtin_nanf("")
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        ScePspFMatrix4 view = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {SHIFT, 0, 0, 1}};
        sceGuSetMatrix(GU_VIEW, &view); // expect-warning: state-degenerate "NaN"
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0)); // cited: state-degenerate
        case_end_frame();
    }
    return 0;
}
