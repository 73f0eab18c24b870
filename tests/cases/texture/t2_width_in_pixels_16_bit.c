/* T2: gives the swizzler the width in pixels of a 16-bit image. */
#include "tests/cases/images.h"

static unsigned short TEXTURE_ALIGNED rows[64 * 64], texture[64 * 64];

int main(void)
{
    case_init();
    picture_5650(rows, 64, 64, 64);
#ifdef REPAIRED
    swizzle(texture, rows, 64 * 2, 64);
#else
    swizzle(texture, rows, 64, 64);
#endif
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_5650, GU_TRUE);
        sceGuTexImage(0, 64, 64, 64, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(64, 64)); // expect: swizzle-mismatch "in bytes (128)"
        case_end_frame();
    }
    return 0;
}
