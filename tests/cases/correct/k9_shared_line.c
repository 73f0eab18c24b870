/* K9: keeps changing a variable that shares a cache line with its vertices. */
#include "tests/cases/shapes.h"

static struct {
    struct flat_vertex triangle[3];
    volatile int ticks;
} LINE_ALIGNED object;

int main(void)
{
    case_init();
    make_triangles(object.triangle, 1, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        object.ticks++;
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, object.triangle);
        object.ticks++;
        case_end_frame();
    }
    return 0;
}
