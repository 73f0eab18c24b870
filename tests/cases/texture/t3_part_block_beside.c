/* T3: swizzles rows of 50 16-bit texels, which is not whole blocks of 16 bytes. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 56
#else
#define STRIDE 50
#endif

static unsigned short TEXTURE_ALIGNED rows[STRIDE * 32], icon[STRIDE * 32];

int main(void)
{
    case_init();
    picture_5650(rows, 50, 32, STRIDE);
    swizzle(icon, rows, STRIDE * 2, 32);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_5650, GU_TRUE);
        sceGuTexImage(0, 64, 32, STRIDE, icon); // expect: swizzle-layout "56 texels"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(50, 32));
        case_end_frame();
    }
    return 0;
}
