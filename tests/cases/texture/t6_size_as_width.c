/* T6: passes the rounded size as the buffer width of rows that are packed tight. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 120
#else
#define STRIDE 128
#endif

int main(void)
{
    case_init();
    picture_5650(FREE_VRAM, 120, 68, 120);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_5650, GU_FALSE);
        sceGuTexImage(0, 128, 128, STRIDE, FREE_VRAM); // expect: texture-stride "pass 120"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(120, 68));
        case_end_frame();
    }
    return 0;
}
