/* V3: draws more vertices at once than the count's 16 bits hold. */
#include "tests/cases/shapes.h"

enum { COUNT = 65536 + 6 };
static signed char points[COUNT][3];

int main(void)
{
    case_init();
    for (int n = 0; n < 6; n++)
        points[n][0] = (signed char)(n * 10);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
#ifdef REPAIRED
        sceGuDrawArray(GU_POINTS, GU_VERTEX_8BIT, 6, NULL, points);
#else
        sceGuDrawArray(GU_POINTS, GU_VERTEX_8BIT, COUNT, NULL,
                       points); // expect-error: vertex-range "65535"
#endif
        case_end_frame();
    }
    return 0;
}
