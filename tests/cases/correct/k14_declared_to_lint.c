/* Writes a buffer uncached by a way that leaves no trace in the code, and tells lint so. */
#include "tests/cases/shapes.h"

// lint: --uncached triangle
static struct flat_vertex LINE_ALIGNED triangle[3];
static volatile unsigned alias_bit = 0x40000000;

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles((void *)((unsigned)triangle | alias_bit), 1, frame);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        case_end_frame();
    }
    return 0;
}
