/* V1: packs a struct whose 32-bit colour makes the GE pad each vertex to 12 bytes. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define PACKING
#else
#define PACKING __attribute__((packed))
#endif

struct PACKING vertex {
    unsigned color;
    short x, y, z;
};

static const struct vertex LINE_ALIGNED box[] = {{0xff00ffff, 20, 20, 0}, {0xff00ffff, 90, 60, 0}};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_SPRITES, GU_COLOR_8888 | GU_VERTEX_16BIT | GU_TRANSFORM_2D, 2, NULL,
                       box); // expect-error: vertex-layout "has 10 bytes"
        case_end_frame();
    }
    return 0;
}
