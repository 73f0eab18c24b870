/* T2: swizzles an image that its loader had swizzled already. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED rows[64 * 64], loaded[64 * 64], texture[64 * 64];

int main(void)
{
    case_init();
    picture_8888(rows, 64, 64, 64);
    swizzle(loaded, rows, 64 * 4, 64);
#ifdef REPAIRED
    memcpy(texture, loaded, sizeof texture);
#else
    swizzle(texture, loaded, 64 * 4, 64);
#endif
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 64, 64, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(64, 64)); // expect: swizzle-mismatch "twice"
        case_end_frame();
    }
    return 0;
}
