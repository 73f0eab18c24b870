/* T5: samples 64 rows of a heap image that has 40. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define ROWS 40
#else
#define ROWS 64
#endif

int main(void)
{
    case_init();
    unsigned *image = memalign(16, 64 * 40 * 4); // cited: texture-size
    picture_8888(image, 64, 40, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 64, 64, 64, image); // expect: texture-size "holds 40"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, ROWS));
        case_end_frame();
    }
    return 0;
}
