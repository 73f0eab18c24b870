/* T6: passes the buffer width of another, smaller image. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 128
#else
#define STRIDE 64
#endif

int main(void)
{
    case_init();
    picture_8888(FREE_VRAM, 128, 64, 128);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 64, STRIDE, FREE_VRAM); // expect: texture-stride
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(128, 64));
        case_end_frame();
    }
    return 0;
}
