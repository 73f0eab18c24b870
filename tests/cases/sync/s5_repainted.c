/* S5: binds a texture once, repaints it between frames, and never flushes. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(texture, 32, 32, 32, frame);
        sceKernelDcacheWritebackAll();
        case_begin_frame();
        if (frame == 0) {
            enable_texturing(GU_PSM_8888, GU_FALSE);
            sceGuTexImage(0, 32, 32, 32, texture); // cited: sync-no-texflush
        }
#ifdef REPAIRED
        sceGuTexFlush();
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // expect: sync-no-texflush
        case_end_frame();
    }
    return 0;
}
