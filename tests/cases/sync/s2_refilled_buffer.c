/* S2: refills one buffer between two draws. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED buffers[2][3];

int main(void)
{
    case_init();
    struct flat_vertex *first = buffers[0];
#ifdef REPAIRED
    struct flat_vertex *second = buffers[1];
#else
    struct flat_vertex *second = buffers[0];
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        make_triangles(first, 1, 0);
        sceKernelDcacheWritebackRange(first, sizeof buffers[0]);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, first); // expect: sync-in-flight-write
        make_triangles(second, 1, 8);
        sceKernelDcacheWritebackRange(second, sizeof buffers[0]); // cited: sync-in-flight-write
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, second);
        case_end_frame();
    }
    return 0;
}
