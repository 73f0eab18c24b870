/* S1: draws from so far down the stack that nothing overwrites the vertices this time. */
#include "tests/cases/shapes.h"

static __attribute__((noinline)) void draw_triangle(int frame)
{
    struct flat_vertex triangle[1024];
    make_triangles(triangle, 1, frame);
    sceKernelDcacheWritebackAll();
    sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL,
                   triangle); // expect: sync-in-flight-write "stack"
#ifdef REPAIRED
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceGuStart(GU_DIRECT, case_list);
#endif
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
