/* V1: leaves the colour out of the type of a struct that has one. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define TYPE (GU_COLOR_8888 | GU_VERTEX_32BITF | GU_TRANSFORM_2D)
#else
#define TYPE (GU_VERTEX_32BITF | GU_TRANSFORM_2D)
#endif

static struct flat_vertex triangle[3];

int main(void)
{
    case_init();
    make_triangles(triangle, 1, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, TYPE, 3, NULL,
                       triangle); // expect-error: vertex-layout "GU_COLOR_8888"
        case_end_frame();
    }
    return 0;
}
