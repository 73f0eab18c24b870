/* K10: declares 512x512 over a 480x272 image, with busy variables right behind it. */
#include "tests/cases/shapes.h"

static struct {
    unsigned pixels[512 * 272];
    volatile int busy[64];
} LINE_ALIGNED screen;

int main(void)
{
    case_init();
    paint(screen.pixels, 480, 272, 512, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        screen.busy[frame]++;
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        /* At 1:1 the filter gives the row behind the image no weight. */
        int filter = frame % 2 == 0 ? GU_NEAREST : GU_LINEAR;
        sceGuTexFilter(filter, filter);
        sceGuTexImage(0, 512, 512, 512, screen.pixels);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(480, 272));
        screen.busy[frame + 32]++;
        case_end_frame();
    }
    return 0;
}
