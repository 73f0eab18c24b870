/* K10: loads 256 palette entries where it has and uses 64, with busy variables behind them. */
#include "tests/cases/shapes.h"

static unsigned char LINE_ALIGNED image[32 * 32];
static struct {
    unsigned colors[64];
    volatile int busy[192];
} LINE_ALIGNED palette;

int main(void)
{
    case_init();
    paint(palette.colors, 64, 1, 64, 0);
    for (int i = 0; i < 32 * 32; i++)
        image[i] = (unsigned char)(i % 32 + i / 32);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        palette.busy[frame]++;
        case_begin_frame();
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette.colors);
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, image);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        palette.busy[frame + 32]++;
        case_end_frame();
    }
    return 0;
}
