/* P4: draws a mesh that is off screen. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define LEFT 0.5f
#else
#define LEFT 1.5f
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        flat_vertex *strip = sceGuGetMemory(202 * sizeof *strip);
        for (int i = 0; i < 202; i++)
            strip[i] = (flat_vertex){0xffffffff, LEFT + (float)i / 202, (float)(i % 2) / 2, 0};
        sceGuDrawArray(GU_TRIANGLE_STRIP, FLAT_3D, 202, NULL,
                       strip); // expect-note: perf-wasted-work "off screen"
        case_end_frame();
    }
    return 0;
}
