/* T3: swizzles an image of 20 rows, which is not whole blocks of 8. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define ROWS 24
#else
#define ROWS 20
#endif

static unsigned TEXTURE_ALIGNED rows[64 * ROWS], label[64 * ROWS];

int main(void)
{
    case_init();
    picture_8888(rows, 64, 20, 64);
    swizzle(label, rows, 64 * 4, ROWS);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 64, 32, 64, label); // expect: swizzle-layout "24 rows"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 20));
        case_end_frame();
    }
    return 0;
}
