/* V1: puts the colour last in its struct. The stride is right. */
#include "tests/cases/shapes.h"

struct vertex {
#ifdef REPAIRED
    unsigned color;
    float x, y, z;
#else
    float x, y, z;
    unsigned color;
#endif
};

static const struct vertex triangle[] = {
    {.x = -0.5F, .y = -0.5F, .color = 0xff0000ff},
    {.x = 0.5F, .y = -0.5F, .color = 0xff00ff00},
    {.x = 0, .y = 0.5F, .color = 0xffff0000},
};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_COLOR_8888 | GU_VERTEX_32BITF, 3, NULL,
                       triangle); // expect-error: vertex-layout "u32 color; float x, y, z;"
        case_end_frame();
    }
    return 0;
}
