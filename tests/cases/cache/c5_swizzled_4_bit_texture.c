/* C5: changes one sampled byte of a swizzled 4-bit texture, and one that is not sampled. */
#include "tests/cases/shapes.h"

static unsigned char LINE_ALIGNED image[64 * 16 / 2];
static unsigned short LINE_ALIGNED palette[16];

int main(void)
{
    case_init();
    for (int i = 0; i < 16; i++)
        palette[i] = (unsigned short)(i * 0x1111);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        /* The sprite covers the first block of 32x8 texels, which is the first 128 bytes. */
        image[128]++;
#ifndef REPAIRED
        image[127]++;
#endif
        case_begin_frame();
        sceGuClutMode(GU_PSM_4444, 0, 0xff, 0);
        sceGuClutLoad(1, palette);
        enable_texturing(GU_PSM_T4, GU_TRUE);
        sceGuTexImage(0, 64, 16, 64, image);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 8)); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
