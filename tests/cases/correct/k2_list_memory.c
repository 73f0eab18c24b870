/* K2: draws from sceGuGetMemory, in a direct list and in a call list. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED call_list[256];

static void draw_triangle(int phase)
{
    struct flat_vertex *triangle = sceGuGetMemory(3 * sizeof *triangle);
    make_triangles(triangle, 1, phase);
    sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
}

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_CALL, call_list);
        draw_triangle(frame + 8);
        sceGuFinish();
        case_begin_frame();
        draw_triangle(frame);
        sceGuCallList(call_list);
        case_end_frame();
    }
    return 0;
}
