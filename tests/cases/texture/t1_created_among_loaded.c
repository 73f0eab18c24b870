/* T1: draws an image that it made itself with the flag that its loaded, swizzled images need. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED loaded[64 * 64], created[128 * 32];

int main(void)
{
    case_init();
    picture_8888(created, 64, 64, 64);
    swizzle(loaded, created, 64 * 4, 64);
    picture_8888(created, 128, 32, 128);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE); // expect: swizzle-mismatch "is linear"
        sceGuTexImage(0, 64, 64, 64, loaded);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
#ifdef REPAIRED
        sceGuTexMode(GU_PSM_8888, 0, 0, GU_FALSE);
#endif
        sceGuTexImage(0, 128, 32, 128, created); // cited: swizzle-mismatch
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(128, 32)); // cited: swizzle-mismatch
        case_end_frame();
    }
    return 0;
}
