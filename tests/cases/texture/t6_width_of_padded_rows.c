/* T6: passes the image's width, though its rows are padded to a power of two. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 128
#else
#define STRIDE 96
#endif

static unsigned TEXTURE_ALIGNED image[128 * 64];

int main(void)
{
    case_init();
    picture_8888(image, 96, 64, 128);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 64, STRIDE, image); // expect: texture-stride "pass 128"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(96, 64));
        case_end_frame();
    }
    return 0;
}
