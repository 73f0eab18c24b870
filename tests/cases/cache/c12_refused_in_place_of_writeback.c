/* C12: invalidates where it meant to write back, and the kernel refuses even that. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
#else
        sceKernelDcacheInvalidateRange(triangle, sizeof triangle); // expect: cache-call-failed
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // cited: cache-call-failed
        case_end_frame();
    }
    return 0;
}
