/* T3: swizzles a paletted image whose rows have only 8 bytes. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define STRIDE 16
#else
#define STRIDE 8
#endif

static unsigned TEXTURE_ALIGNED palette[256];
static unsigned char TEXTURE_ALIGNED rows[STRIDE * 16], bullet[STRIDE * 16];

int main(void)
{
    case_init();
    make_palette(palette, 256);
    picture_t8(rows, 8, 16, STRIDE);
    swizzle(bullet, rows, STRIDE, 16);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_TRUE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette);
        sceGuTexImage(0, 8, 16, STRIDE, bullet); // expect: swizzle-layout
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(8, 16));
        case_end_frame();
    }
    return 0;
}
