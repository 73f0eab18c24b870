/* K3: passes an uncached pointer once, and lets the next draws go on from where that one ended. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    struct flat_vertex *row = UNCACHED(memalign(64, 8 * 3 * sizeof *row));
    sceKernelDcacheWritebackInvalidateAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row, 8, frame);
        case_begin_frame();
        sceGuDrawArrayN(GU_TRIANGLES, FLAT_TYPE, 6, 3, NULL, row);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 6, NULL, NULL);
        case_end_frame();
    }
    return 0;
}
