/* K5: writes back a few bytes too few, but inside the last cache line. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row, 8, frame);
        sceKernelDcacheWritebackRange(row, sizeof row - 20);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 8 * 3, NULL, row);
        case_end_frame();
    }
    return 0;
}
