/* V2: has an infinite position. Its twin has it too, but no index points at it. */
#include "tests/cases/shapes.h"

static const float corners[][3] = {
    {-0.5F, -0.5F, 0}, {0, 0, INFINITY}, {0.5F, -0.5F, 0}, {0, 0.5F, 0}};
#ifdef REPAIRED
static const unsigned short indices[] = {0, 2, 3};
#else
static const unsigned short indices[] = {0, 1, 3};
#endif

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_INDEX_16BIT | GU_VERTEX_32BITF, 3, indices,
                       corners); // expect: vertex-invalid "infinite"
        case_end_frame();
    }
    return 0;
}
