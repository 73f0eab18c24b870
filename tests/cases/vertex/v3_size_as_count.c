/* V3: passes the size of its array in bytes as the count. */
#include "tests/cases/shapes.h"

static struct flat_vertex triangles[6];

#ifdef REPAIRED
#define COUNT (sizeof triangles / sizeof triangles[0])
#else
#define COUNT (sizeof triangles)
#endif

int main(void)
{
    case_init();
    make_triangles(triangles, 2, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, COUNT, NULL,
                       triangles); // expect-error: vertex-range "size in bytes"
        case_end_frame();
    }
    return 0;
}
