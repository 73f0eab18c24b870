/* C5: repaints a texture every frame. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(texture, 32, 32, 32, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(texture, sizeof texture);
#endif
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture); // cited: cache-no-writeback
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
