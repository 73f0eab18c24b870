/* C5: changes its indices every frame. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];
static unsigned short LINE_ALIGNED indices[3];

int main(void)
{
    case_init();
    make_triangles(row, 8, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        for (int i = 0; i < 3; i++)
            indices[i] = (unsigned short)(frame % 8 * 3 + i);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(indices, sizeof indices);
#endif
        case_begin_frame();
        int type = FLAT_TYPE | GU_INDEX_16BIT;
        sceGuDrawArray(GU_TRIANGLES, type, 3, indices, row); // expect: cache-no-writeback "indices"
        case_end_frame();
    }
    return 0;
}
