/* S5: copies new bytes over the bound texture, and draws with no texture flush. */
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
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(16, 16));
        sceGuCopyImage(GU_PSM_8888, 0, 0, 32, 32, 32, image, 0, 0, 32,
                       texture); // cited: sync-no-texflush
        sceGuTexSync();
#ifdef REPAIRED
        sceGuTexFlush();
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(24, 24)); // expect: sync-no-texflush
        case_end_frame();
    }
    return 0;
}
