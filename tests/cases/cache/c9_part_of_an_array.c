/* C9: updates the middle of an array, and writes back one vertex of the nine. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];

int main(void)
{
    case_init();
    make_triangles(row, 8, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row + 12, 3, frame + 1);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(row + 12, 9 * sizeof *row);
#else
        sceKernelDcacheWritebackRange(row + 12, sizeof *row); // expect: cache-short-writeback
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 8 * 3, NULL, row); // cited: cache-short-writeback
        case_end_frame();
    }
    return 0;
}
