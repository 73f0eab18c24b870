/* S4: draws from a sceGuCopyImage destination without sceGuTexSync. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    void *texture = FREE_VRAM;
    paint(image, 32, 32, 32, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 32, 32, 32, image, 0, 0, 32,
                       texture); // cited: sync-no-texsync
#ifdef REPAIRED
        sceGuTexSync();
#endif
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32)); // expect: sync-no-texsync
        case_end_frame();
    }
    return 0;
}
