/* V3: draws one triangle more than it allocated. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define COUNT 6
#else
#define COUNT 9
#endif

int main(void)
{
    case_init();
    struct flat_vertex *triangles = malloc(6 * sizeof *triangles); // cited: vertex-range
    make_triangles(triangles, 2, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, COUNT, NULL,
                       triangles); // expect-error: vertex-range "holds 6"
        case_end_frame();
    }
    return 0;
}
