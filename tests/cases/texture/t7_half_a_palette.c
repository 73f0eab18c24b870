/* T7: counts the blocks of a 32-bit palette as if it had 16-bit entries. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define BLOCKS (256 / 8)
#else
#define BLOCKS (256 / 16)
#endif

static unsigned TEXTURE_ALIGNED palette[256];
static unsigned char TEXTURE_ALIGNED indices[64 * 64];

int main(void)
{
    case_init();
    make_palette(palette, 256);
    picture_t8(indices, 64, 64, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(BLOCKS, palette); // expect: texture-missing-data "only 128"
        sceGuTexImage(0, 64, 64, 64, indices);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
