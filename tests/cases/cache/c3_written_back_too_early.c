/* C3: writes everything back each frame, but before it animates. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceKernelDcacheWritebackAll();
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
