/* T5: passes 1024x1024 as a size. Its twin samples only what the GE can reach. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define LEFT 400
#else
#define LEFT 600
#endif

static unsigned TEXTURE_ALIGNED palette[256];

int main(void)
{
    case_init();
    unsigned char *atlas = memalign(16, 1024 * 1024);
    make_palette(palette, 256);
    picture_t8(atlas, 1024, 64, 1024);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette);
        sceGuTexImage(0, 1024, 1024, 1024, atlas); // expect: texture-size "512x512"
        struct sprite_vertex *corners = sprite(64, 64);
        corners[0].u += LEFT;
        corners[1].u += LEFT;
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, corners);
        case_end_frame();
    }
    return 0;
}
