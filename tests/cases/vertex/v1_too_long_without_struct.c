/* V1: declares a colour that its array of floats does not have, and so reads past its end. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define TYPE (GU_VERTEX_32BITF)
#else
#define TYPE (GU_COLOR_8888 | GU_VERTEX_32BITF)
#endif

static const float triangle[] = {-0.5F, -0.5F, 0, 0.5F, -0.5F, 0, 0, 0.5F, 0};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, TYPE, 3, NULL,
                       triangle); // expect: vertex-layout "each vertex 12"
        case_end_frame();
    }
    return 0;
}
