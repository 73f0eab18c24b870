/* C3: animates without a writeback, and is captured from frame 20. */
#include "tests/cases/shapes.h"

// ini: first_frame = 20
static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < 20 + CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
