/* P4: sends the same matrix before every draw. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define REPEATS 0
#else
#define REPEATS 1
#endif

int main(void)
{
    case_init();
    ScePspFMatrix4 view = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0.25f, 0, 1}};
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        for (int i = 0; i < 40; i++) {
            if (i == 0 || REPEATS)
                sceGuSetMatrix(GU_VIEW, &view); // expect-note: perf-wasted-work "already is"
            sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle((float)i / 80, 0));
        }
        case_end_frame();
    }
    return 0;
}
