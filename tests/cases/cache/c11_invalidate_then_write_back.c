/* C11: invalidates a texture before it writes it back, when nothing is left to write. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];

int main(void)
{
    case_init();
    paint(texture, 32, 32, 32, 0);
#ifndef REPAIRED
    sceKernelDcacheInvalidateRange(texture, sizeof texture); // expect: cache-lost-write
#endif
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32)); // cited: cache-lost-write
        case_end_frame();
    }
    return 0;
}
