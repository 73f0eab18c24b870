/* K4: uses each of the four writebacks properly. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangles[4][4];

static void draw(const struct flat_vertex *triangle)
{
    sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
}

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        make_triangles(triangles[0], 1, frame);
        sceKernelDcacheWritebackRange(triangles[0], sizeof triangles[0]);
        draw(triangles[0]);
        make_triangles(triangles[1], 1, frame + 3);
        sceKernelDcacheWritebackAll();
        draw(triangles[1]);
        make_triangles(triangles[2], 1, frame + 6);
        sceKernelDcacheWritebackInvalidateRange(triangles[2], sizeof triangles[2]);
        draw(triangles[2]);
        make_triangles(triangles[3], 1, frame + 9);
        sceKernelDcacheWritebackInvalidateAll();
        draw(triangles[3]);
        case_end_frame();
    }
    return 0;
}
