/* K9: keeps changing vertices that lie between the ones it indexes. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED row[8 * 3];
static const unsigned char indices[] = {0, 1, 2, 21, 22, 23};

int main(void)
{
    case_init();
    make_triangles(row, 8, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row + 3, 6, frame + 1);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE | GU_INDEX_8BIT, 6, indices, row);
        make_triangles(row + 3, 6, frame + 9);
        case_end_frame();
    }
    return 0;
}
