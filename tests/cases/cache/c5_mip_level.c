/* C5: repaints the one mip level that it shows every frame. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];
static unsigned LINE_ALIGNED half[16 * 16];

int main(void)
{
    case_init();
    paint(texture, 32, 32, 32, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(half, 16, 16, 16, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(half, sizeof half);
#endif
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexMode(GU_PSM_8888, 1, 0, GU_FALSE);
        sceGuTexFilter(GU_NEAREST_MIPMAP_NEAREST, GU_NEAREST);
        sceGuTexLevelMode(GU_TEXTURE_CONST, 1.0F);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuTexImage(1, 16, 16, 16, half); // cited: cache-no-writeback
        const void *corners = sprite(32, 32);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, 0,
                       corners); // expect: cache-no-writeback "level 1"
        case_end_frame();
    }
    return 0;
}
