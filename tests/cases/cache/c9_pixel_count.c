/* C9: passes a count of pixels as the size to write back and invalidate. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];

int main(void)
{
    case_init();
    paint(texture, 32, 32, 32, 0);
#ifdef REPAIRED
    sceKernelDcacheWritebackInvalidateRange(texture, sizeof texture);
#else
    sceKernelDcacheWritebackInvalidateRange(texture, 32 * 32); // expect: cache-short-writeback
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // cited: cache-short-writeback
        case_end_frame();
    }
    return 0;
}
