/* V2: is correct. It draws in 2D, where the z that it leaves as a NaN moves nothing. */
#include "tests/cases/shapes.h"

static const float box[][3] = {{-0.5F, -0.5F, 0}, {0.5F, 0.5F, NAN}};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDepthRange(0, 0);
        sceGuDrawArray(GU_SPRITES, GU_VERTEX_32BITF, 2, NULL, box);
        case_end_frame();
    }
    return 0;
}
