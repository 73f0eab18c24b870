/* Takes a heap block out of the cache and writes its alias, in one helper, as pspgl does. */
#include "tests/cases/shapes.h"

static __attribute__((noinline)) void *uncached(void *block, unsigned size)
{
    sceKernelDcacheWritebackInvalidateRange(block, size);
    return UNCACHED(block);
}

int main(void)
{
    case_init();
    unsigned *texture = memalign(64, 32 * 32 * 4);
    paint(uncached(texture, 32 * 32 * 4), 32, 32, 32, 0);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // expect-note: cache-no-writeback "alias"
        case_end_frame();
    }
    return 0;
}
