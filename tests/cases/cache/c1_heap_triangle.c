/* C1: fills a malloc'ed triangle and draws it, with no writeback at all. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    struct flat_vertex *triangle = malloc(3 * sizeof *triangle);
    make_triangles(triangle, 1, 0);
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(triangle, 3 * sizeof *triangle);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: cache-no-writeback
        case_end_frame();
    }
    free(triangle);
    return 0;
}
