/* V3: passes the size of its indices in bytes as the count. */
#include "tests/cases/shapes.h"

static struct flat_vertex triangles[6];
static const unsigned short indices[] = {0, 1, 2, 3, 4, 5};

#ifdef REPAIRED
#define COUNT (sizeof indices / sizeof indices[0])
#else
#define COUNT (sizeof indices)
#endif

int main(void)
{
    case_init();
    make_triangles(triangles, 2, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_INDEX_16BIT | FLAT_TYPE, COUNT, indices,
                       triangles); // expect-error: vertex-range "12 indices"
        case_end_frame();
    }
    return 0;
}
