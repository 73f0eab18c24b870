/* K13: uses the reversed depth range, as pspsdk's samples do. */
#include "tests/cases/shapes.h"

static const struct flat_vertex triangle[3] = {
    {0xff0000ffU, -0.5F, -0.5F, 0},
    {0xff00ff00U, 0.5F, -0.5F, 0},
    {0xffff0000U, 0, 0.5F, 0},
};

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDepthRange(65535, 0);
        sceGuDepthFunc(GU_GEQUAL);
        sceGuEnable(GU_DEPTH_TEST);
        sceGuDrawArray(GU_TRIANGLES, GU_COLOR_8888 | GU_VERTEX_32BITF, 3, NULL, triangle);
        case_end_frame();
    }
    return 0;
}
