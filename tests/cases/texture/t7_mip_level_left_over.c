/* T7: binds a texture with no mip levels, and keeps those of the one before. */
#include "tests/cases/images.h"

static unsigned TEXTURE_ALIGNED plain[64 * 64];
static unsigned TEXTURE_ALIGNED level_0[64 * 64], level_1[32 * 32], level_2[16 * 16];

/* A sprite that shows the whole texture at a quarter of its size. */
static struct sprite_vertex *small_sprite(void)
{
    struct sprite_vertex *corners = sprite(64, 64);
    corners[1].x = corners[1].y = 16;
    return corners;
}

int main(void)
{
    case_init();
    picture_8888(level_0, 64, 64, 64);
    picture_8888(level_1, 32, 32, 32);
    picture_8888(level_2, 16, 16, 16);
    paint(plain, 64, 64, 64, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 2, 0, GU_FALSE); // expect: texture-missing-data "left over"
        sceGuTexFilter(GU_NEAREST_MIPMAP_NEAREST, GU_NEAREST);
        sceGuTexLevelMode(GU_TEXTURE_AUTO, 0);
        sceGuTexImage(0, 64, 64, 64, level_0);
        sceGuTexImage(1, 32, 32, 32, level_1);
        sceGuTexImage(2, 16, 16, 16, level_2);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, small_sprite());
#ifdef REPAIRED
        sceGuTexMode(GU_PSM_8888, 0, 0, GU_FALSE);
#endif
        sceGuTexImage(0, 64, 64, 64, plain);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, small_sprite());
        case_end_frame();
    }
    return 0;
}
