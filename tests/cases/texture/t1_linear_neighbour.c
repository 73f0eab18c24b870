/* T1: is correct. Its swizzled image is shorter than declared, and a linear one follows it. */
#include "tests/cases/images.h"

int main(void)
{
    case_init();
    unsigned *rows = (unsigned *)FREE_VRAM + 64 * 40;
    picture_8888(rows, 64, 88, 64);
    swizzle(FREE_VRAM, rows, 64 * 4, 40);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 128, 64, FREE_VRAM);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 40));
        case_end_frame();
    }
    return 0;
}
