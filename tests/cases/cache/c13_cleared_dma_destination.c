/* C13: clears a buffer through the cache, then fills it by DMA. */
#include "tests/cases/shapes.h"

// modes: cache=on
static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    paint(image, 32, 32, 32, 0);
    sceKernelDcacheWritebackAll();
    void *texture = memalign(64, sizeof image);
    memset(texture, 0, sizeof image);
#ifdef REPAIRED
    sceKernelDcacheWritebackInvalidateRange(texture, sizeof image);
#endif
    sceDmacMemcpy(texture, image, sizeof image); // expect-error: cache-dirty-overwrite
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
