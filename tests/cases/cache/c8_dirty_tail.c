/* C8: rewrites a 256 KiB texture, so that only its tail is still in the cache. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[256 * 256];

int main(void)
{
    case_init();
    paint(texture, 256, 256, 256, 0);
    sceKernelDcacheWritebackAll();
    paint(texture, 256, 256, 256, 1);
#ifdef REPAIRED
    sceKernelDcacheWritebackAll();
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 256, 256, 256, texture);
        const void *corners = sprite(256, 256);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, corners); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
