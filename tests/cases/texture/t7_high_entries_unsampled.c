/* T7: is correct. It loads 64 colours, and samples only texels that use those. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED palette[256];
static unsigned char TEXTURE_ALIGNED indices[64 * 64];

int main(void)
{
    case_init();
    make_palette(palette, 256);
    picture_t8(indices, 64, 64, 64);
    for (int at = 0; at < 64 * 32; at++)
        indices[at] /= 4;
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(64 / 8, palette);
        sceGuTexImage(0, 64, 64, 64, indices);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 32));
        case_end_frame();
    }
    return 0;
}
