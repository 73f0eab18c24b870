/* T6: passes a buffer width in bytes. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 64
#else
#define STRIDE (64 * 4)
#endif

static unsigned TEXTURE_ALIGNED image[64 * 64];

int main(void)
{
    case_init();
    picture_8888(image, 64, 64, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 64, 64, STRIDE, image); // expect: texture-stride
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
