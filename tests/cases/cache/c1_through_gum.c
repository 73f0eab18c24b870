/* C1: draws a patch and a triangle in 3D through sceGum, from two unwritten arrays. */
#include "tests/cases/shapes.h"

static ScePspFVector3 LINE_ALIGNED patch[16];
static ScePspFVector3 LINE_ALIGNED corners[3];

int main(void)
{
    case_init();
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++)
            patch[y * 4 + x] = (ScePspFVector3){(float)x * 0.2F - 0.9F, (float)y * 0.2F, 0};
    }
    for (int i = 0; i < 3; i++)
        corners[i] = (ScePspFVector3){i == 1 ? 0.8F : 0.2F, i == 2 ? 0.8F : 0.2F, 0};
#ifdef REPAIRED
    sceKernelDcacheWritebackAll();
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGumDrawBezier(GU_VERTEX_32BITF, 4, 4, NULL, patch); // expect: cache-no-writeback
        sceGumDrawArray(GU_TRIANGLES, GU_VERTEX_32BITF, 3, NULL,
                        corners); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
