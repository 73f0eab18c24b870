/* C9: passes the size of a pointer as the size to write back. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    unsigned *texture = memalign(64, 32 * 32 * 4);
    paint(texture, 32, 32, 32, 0);
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(texture, 32 * 32 * 4);
#else
    sceKernelDcacheWritebackRange(texture,
                                  sizeof texture); // expect: cache-short-writeback "pointer"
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
