/* C1: draws one unwritten block from two lines, which is one mistake. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    struct flat_vertex *triangle = malloc(3 * sizeof *triangle);
    make_triangles(triangle, 1, 0);
#ifdef REPAIRED
    sceKernelDcacheWritebackAll();
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: cache-no-writeback
        sceGuDrawArray(GU_LINE_STRIP, FLAT_TYPE, 3, NULL, triangle);
        case_end_frame();
    }
    free(triangle);
    return 0;
}
