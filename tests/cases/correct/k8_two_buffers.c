/* K8: fills one vertex buffer while the GE draws from the other. */
#include "tests/cases/shapes.h"

static struct flat_vertex buffers[2][3];

int main(void)
{
    case_init();
    make_triangles(buffers[0], 1, 0);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        const struct flat_vertex *triangle = buffers[frame % 2];
        sceKernelDcacheWritebackRange(triangle, sizeof buffers[0]);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        make_triangles(buffers[(frame + 1) % 2], 1, frame + 1);
        case_end_frame();
    }
    return 0;
}
