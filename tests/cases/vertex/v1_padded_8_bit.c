/* V1: pads a struct of 8-bit fields to four bytes, where the GE takes three. */
#include "tests/cases/shapes.h"

struct vertex {
    signed char x, y, z;
#ifndef REPAIRED
    signed char padding;
#endif
};

static const struct vertex triangle[] = {{.x = -60, .y = -60}, {.x = 60, .y = -60}, {.y = 60}};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, GU_VERTEX_8BIT, 3, NULL,
                       triangle); // expect-error: vertex-layout "describes 3"
        case_end_frame();
    }
    return 0;
}
