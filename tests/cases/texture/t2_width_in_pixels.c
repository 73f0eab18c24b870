/* T2: gives the swizzler a width in pixels, where it takes bytes. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED rows[128 * 64], texture[128 * 64];

int main(void)
{
    case_init();
    picture_8888(rows, 128, 64, 128);
#ifdef REPAIRED
    swizzle(texture, rows, 128 * 4, 64);
#else
    swizzle(texture, rows, 128, 64);
#endif
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 128, 64, 128, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(128, 64)); // expect: swizzle-mismatch "in bytes (512)"
        case_end_frame();
    }
    return 0;
}
