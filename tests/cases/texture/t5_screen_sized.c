/* T5: passes 480x272 as a size, which becomes 256x256, and draws all of the image. */
#include "tests/cases/images.h"

static unsigned short TEXTURE_ALIGNED background[512 * 272];

int main(void)
{
    case_init();
    picture_5650(background, 480, 272, 512);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_5650, GU_FALSE);
#ifdef REPAIRED
        sceGuTexImage(0, 512, 512, 512, background);
#else
        sceGuTexImage(0, 480, 272, 512, background); // expect: texture-size "256x256"
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(480, 272));
        case_end_frame();
    }
    return 0;
}
