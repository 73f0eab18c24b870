/* C2: fills and draws a malloc'ed triangle after one writeback at start-up. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll(); // cited: cache-no-writeback
    struct flat_vertex *triangle = malloc(3 * sizeof *triangle);
    make_triangles(triangle, 1, 0);
#ifdef REPAIRED
    sceKernelDcacheWritebackAll();
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: cache-no-writeback
        case_end_frame();
    }
    free(triangle);
    return 0;
}
