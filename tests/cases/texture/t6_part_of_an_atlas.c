/* T6: is correct. It textures from one of several like frames that lie side by side. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED atlas[128 * 32];

int main(void)
{
    case_init();
    for (int frame = 0; frame < 4; frame++)
        picture_8888(atlas + 32 * frame, 32, 32, 128);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 128, atlas + 32 * i);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
