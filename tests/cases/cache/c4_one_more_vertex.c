/* C4: writes back, then changes one more vertex. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];

int main(void)
{
    case_init();
    make_triangles(row, 8, 0);
    sceKernelDcacheWritebackRange(row, sizeof row); // cited: cache-no-writeback
    row[13].y += 7.0F;
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(&row[13], sizeof row[13]);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 8 * 3, NULL, row); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
