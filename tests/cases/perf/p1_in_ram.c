/* P1: textures from RAM while VRAM is free. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE in_vram(CASE_FREE_VRAM)
#else
#define PLACE memalign(64, 64 * 64 * 4)
#endif

int main(void)
{
    case_init();
    void *image = PLACE;
    paint(image, 64, 64, GU_TRUE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 64, 64, image); // expect-note: perf-texture-placement "from RAM"
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(64, 128));
        case_end_frame();
    }
    return 0;
}
