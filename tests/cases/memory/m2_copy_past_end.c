/* M2: copies an image to where it does not fit. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE 0x1fc000
#else
#define PLACE 0x1fe000
#endif

static unsigned int __attribute__((aligned(64))) image[64 * 64];

int main(void)
{
    case_init();
    paint(image, 64, 64, GU_FALSE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 64, 64, 64, image, 0, 0, 64,
                       in_vram(PLACE)); // expect-error: vram-range
        sceGuTexSync();
        case_end_frame();
    }
    return 0;
}
