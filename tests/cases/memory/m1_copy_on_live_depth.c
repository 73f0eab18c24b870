/* M1: copies a texture over its depth buffer, and then tests depth. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE CASE_FREE_VRAM
#else
#define PLACE 0x130000
#endif

static unsigned int __attribute__((aligned(64))) image[64 * 64];

int main(void)
{
    case_init();
    paint(image, 64, 64, GU_FALSE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 64, 64, 64, image, 0, 0, 64,
                       in_vram(PLACE)); // expect-error: vram-overlap "tested"
        sceGuTexSync();
        sceGuEnable(GU_DEPTH_TEST);
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        case_end_frame();
    }
    return 0;
}
