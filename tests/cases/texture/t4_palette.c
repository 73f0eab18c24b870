/* T4: keeps a palette in a struct, behind its count of colours. */
#include "tests/cases/images.h"

static struct {
    unsigned count;
#ifdef REPAIRED
    unsigned TEXTURE_ALIGNED colors[256];
#else
    unsigned colors[256];
#endif
} TEXTURE_ALIGNED palette;
static unsigned char TEXTURE_ALIGNED indices[64 * 64];

int main(void)
{
    case_init();
    make_palette(palette.colors, 256);
    picture_t8(indices, 64, 64, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette.colors); // expect: texture-unaligned "palette"
        sceGuTexImage(0, 64, 64, 64, indices);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
