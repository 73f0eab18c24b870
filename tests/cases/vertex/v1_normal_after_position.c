/* V1: puts the normal after the position. Only the members' names show it. */
#include "tests/cases/shapes.h"

struct vertex {
#ifdef REPAIRED
    ScePspFVector3 normal, position;
#else
    ScePspFVector3 position, normal;
#endif
};

static const struct vertex triangle[] = {
    {.position = {-0.5F, -0.5F, 0}, .normal = {0, 0.6F, 0.8F}},
    {.position = {0.5F, -0.5F, 0}, .normal = {0.6F, 0, 0.8F}},
    {.position = {0, 0.5F, 0}, .normal = {0, 0, 1}},
};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_NORMAL_32BITF | GU_VERTEX_32BITF, 3, NULL,
                       triangle); // expect-error: vertex-layout
        case_end_frame();
    }
    return 0;
}
