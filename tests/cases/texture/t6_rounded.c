/* T6: passes a buffer width of 50 for 32-bit texels, which the GE takes as 48. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 52
#else
#define STRIDE 50
#endif

static unsigned TEXTURE_ALIGNED image[STRIDE * 40];

int main(void)
{
    case_init();
    picture_8888(image, 50, 40, STRIDE);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 64, 64, STRIDE, image); // expect: texture-stride "as 48"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(50, 40));
        case_end_frame();
    }
    return 0;
}
