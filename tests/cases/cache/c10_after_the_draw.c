/* C10: writes back just after sceGuDrawArray in a GU_DIRECT list. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
        case_begin_frame();
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
#endif
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // cited: cache-late-writeback
#ifndef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle); // expect: cache-late-writeback
#endif
        case_end_frame();
    }
    return 0;
}
