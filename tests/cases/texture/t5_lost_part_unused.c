/* T5: is correct. It passes 100x100, and samples only the 64x64 that are kept. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED image[100 * 100];

int main(void)
{
    case_init();
    picture_8888(image, 100, 100, 100);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 100, 100, 100, image);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
