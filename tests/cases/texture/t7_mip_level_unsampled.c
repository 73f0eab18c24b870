/* T7: is correct. It declares a level that it never sets, but draws at full size. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED level_0[64 * 64];

int main(void)
{
    case_init();
    picture_8888(level_0, 64, 64, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 1, 0, GU_FALSE);
        sceGuTexFilter(GU_NEAREST_MIPMAP_NEAREST, GU_NEAREST);
        sceGuTexLevelMode(GU_TEXTURE_AUTO, 0);
        sceGuTexImage(0, 64, 64, 64, level_0);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
