/* C11: invalidates where it meant to write back. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row, 8, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(row, sizeof row);
#else
        sceKernelDcacheInvalidateRange(row, sizeof row); // expect: cache-lost-write
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 8 * 3, NULL, row); // cited: cache-lost-write
        case_end_frame();
    }
    return 0;
}
