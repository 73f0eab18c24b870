/* C5: cycles a palette every frame. */
#include "tests/cases/shapes.h"

static unsigned char LINE_ALIGNED image[32 * 32];
static unsigned LINE_ALIGNED palette[256];

int main(void)
{
    case_init();
    for (int i = 0; i < 32 * 32; i++)
        image[i] = (unsigned char)(i % 32 + i / 32);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(palette, 256, 1, 256, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(palette, sizeof palette);
#endif
        case_begin_frame();
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette); // expect: cache-no-writeback "palette"
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, image);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
