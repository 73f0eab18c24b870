/* T1: swizzles a paletted image on the heap, and leaves the flag off. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED palette[256];
static unsigned char rows[128 * 64];

#ifdef REPAIRED
#define SWIZZLED GU_TRUE
#else
#define SWIZZLED GU_FALSE
#endif

int main(void)
{
    case_init();
    unsigned char *blocks = memalign(16, sizeof rows);
    make_palette(palette, 256);
    picture_t8(rows, 128, 64, 128);
    swizzle(blocks, rows, 128, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette);
        sceGuTexMode(GU_PSM_T8, 0, 0, SWIZZLED); // expect: swizzle-mismatch "GU_TRUE"
        sceGuTexImage(0, 128, 64, 128, blocks);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(128, 64));
        case_end_frame();
    }
    return 0;
}
