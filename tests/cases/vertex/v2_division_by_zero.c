/* V2: normalises a vector of no length. */
#include "tests/cases/shapes.h"

static struct flat_vertex triangles[6];
static volatile float length;

int main(void)
{
    case_init();
    make_triangles(triangles, 2, 0);
#ifdef REPAIRED
    if (length > 0)
#endif
        triangles[4].x += length / length;
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 6, NULL,
                       triangles); // expect: vertex-invalid "not a number"
        case_end_frame();
    }
    return 0;
}
