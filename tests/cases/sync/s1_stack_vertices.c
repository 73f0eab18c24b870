/* S1: draws written-back vertices from the stack of a function that returns before the sync. */
#include "tests/cases/shapes.h"

static __attribute__((noinline)) void draw_triangle(int frame)
{
#ifdef REPAIRED
    static struct flat_vertex triangle[3];
#else
    struct flat_vertex triangle[3];
#endif
    make_triangles(triangle, 1, frame);
    sceKernelDcacheWritebackRange(triangle, sizeof triangle);
    sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL,
                   triangle); // expect: sync-in-flight-write "stack"
}

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        draw_triangle(frame);
        case_end_frame();
    }
    return 0;
}
