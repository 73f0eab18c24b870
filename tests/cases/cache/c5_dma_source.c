/* C5: repaints the source of a sceDmacMemcpy every frame. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    void *texture = FREE_VRAM;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(image, 32, 32, 32, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(image, sizeof image);
#endif
        sceDmacMemcpy(texture, image, sizeof image); // expect: cache-no-writeback "DMA"
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
