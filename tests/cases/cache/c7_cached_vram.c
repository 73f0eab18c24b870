/* C7: copies a texture into VRAM through the cached address. */
#include "tests/cases/shapes.h"

static unsigned image[32 * 32];

int main(void)
{
    case_init();
    void *texture = FREE_VRAM;
    paint(image, 32, 32, 32, 0);
    memcpy(texture, image, sizeof image);
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(texture, sizeof image);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
