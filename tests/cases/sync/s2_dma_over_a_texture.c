/* S2: copies a second image by DMA over a texture that a draw still needs. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED images[2][32 * 32];

int main(void)
{
    case_init();
    unsigned *texture = FREE_VRAM;
#ifdef REPAIRED
    unsigned *second = texture + 32 * 32;
#else
    unsigned *second = texture;
#endif
    paint(images[0], 32, 32, 32, 0);
    paint(images[1], 32, 32, 32, 5);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceDmacMemcpy(texture, images[0], sizeof images[0]);
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32));                     // expect: sync-in-flight-write "DMA"
        sceDmacMemcpy(second, images[1], sizeof images[1]); // cited: sync-in-flight-write
        sceGuTexImage(0, 32, 32, 32, second);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(16, 16));
        case_end_frame();
    }
    return 0;
}
