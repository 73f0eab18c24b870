/* C12: subtracts its pointers the wrong way round, so the writeback is refused. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    const char *start = (const char *)triangle;
    const char *end = (const char *)(triangle + 3);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(start, (unsigned)(end - start));
#else
        sceKernelDcacheWritebackRange(start, (unsigned)(start - end)); // expect: cache-call-failed
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // cited: cache-call-failed
        case_end_frame();
    }
    return 0;
}
