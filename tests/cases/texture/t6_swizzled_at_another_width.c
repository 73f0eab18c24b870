/* T6: swizzles rows of 96 texels, and passes a buffer width of 128. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 96
#else
#define STRIDE 128
#endif

static unsigned rows[96 * 64];

int main(void)
{
    case_init();
    picture_8888(rows, 96, 64, 96);
    swizzle(FREE_VRAM, rows, 96 * 4, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 128, 64, STRIDE, FREE_VRAM); // expect: texture-stride "pass 96"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(96, 64));
        case_end_frame();
    }
    return 0;
}
