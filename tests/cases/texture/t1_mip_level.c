/* T1: swizzles level 0, but not level 1. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED rows[64 * 64], level_0[64 * 64], level_1[32 * 32];

int main(void)
{
    case_init();
    picture_8888(rows, 64, 64, 64);
    swizzle(level_0, rows, 64 * 4, 64);
    picture_8888(rows, 32, 32, 32);
#ifdef REPAIRED
    swizzle(level_1, rows, 32 * 4, 32);
#else
    memcpy(level_1, rows, sizeof level_1);
#endif
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 1, 0, GU_TRUE); // expect: swizzle-mismatch
        sceGuTexFilter(GU_NEAREST_MIPMAP_NEAREST, GU_NEAREST);
        sceGuTexLevelMode(GU_TEXTURE_CONST, 1);
        sceGuTexImage(0, 64, 64, 64, level_0);
        sceGuTexImage(1, 32, 32, 32, level_1); // cited: swizzle-mismatch
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
