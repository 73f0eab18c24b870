/* S4: draws the part of an atlas that is being copied. Its twin draws the columns beside it. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    void *texture = FREE_VRAM;
    paint(texture, 32, 32, 32, 0);
    paint(image, 32, 32, 32, 4);
    sceKernelDcacheWritebackInvalidateAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 16, 32, 32, image, 16, 0, 32, texture);
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
#ifdef REPAIRED
        const void *corners = sprite(16, 32);
#else
        const void *corners = sprite(17, 32);
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, corners); // expect: sync-no-texsync
        case_end_frame();
    }
    return 0;
}
