/* T7: loads too little of its second palette, so the first one's colours show. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define BLOCKS (256 / 8)
#else
#define BLOCKS 2
#endif

static unsigned TEXTURE_ALIGNED greys[256];
static unsigned TEXTURE_ALIGNED palette[256];
static unsigned char TEXTURE_ALIGNED indices[64 * 64];

int main(void)
{
    case_init();
    make_palette(palette, 256);
    picture_t8(indices, 64, 64, 64);
    for (unsigned entry = 0; entry < 256; entry++)
        greys[entry] = 0xff000000 | entry * 0x010101;
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuTexImage(0, 64, 64, 64, indices);
        sceGuClutLoad(256 / 8, greys);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        sceGuClutLoad(BLOCKS, palette); // expect: texture-missing-data "only 16"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
