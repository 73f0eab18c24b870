/* K1: draws const and initialised data that it never writes, and calls no cache function. */
#include "tests/cases/shapes.h"

static const struct flat_vertex triangle[3] = {
    {0xff0000ffU, 20, 20, 0},
    {0xff00ff00U, 80, 20, 0},
    {0xffff0000U, 20, 80, 0},
};
struct flat_vertex writable[3] = {
    {0xff0000ffU, 20, 25, 0},
    {0xff00ff00U, 80, 25, 0},
    {0xffff0000U, 20, 85, 0},
};

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, writable);
        case_end_frame();
    }
    return 0;
}
