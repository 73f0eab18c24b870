/* V3: counts its indices from 1, as the file that they came from does. */
#include "tests/cases/shapes.h"

static struct flat_vertex triangle[3];
#ifdef REPAIRED
static const unsigned char indices[] = {0, 1, 2};
#else
static const unsigned char indices[] = {1, 2, 3};
#endif

int main(void)
{
    case_init();
    make_triangles(triangle, 1, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_INDEX_8BIT | FLAT_TYPE, 3, indices,
                       triangle); // expect-error: vertex-range "index 3"
        case_end_frame();
    }
    return 0;
}
