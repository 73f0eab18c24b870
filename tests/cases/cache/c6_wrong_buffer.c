/* C6: swizzles into a new buffer and writes back the old one. */
#include "tests/cases/shapes.h"

enum { SIDE = 32, BYTES = SIDE * SIDE * 4 };

static void swizzle(unsigned *to, const unsigned *from)
{
    for (int top = 0; top < SIDE; top += 8) {
        for (int left = 0; left < SIDE; left += 4) {
            for (int i = 0; i < 8 * 4; i++)
                *to++ = from[(top + i / 4) * SIDE + left + i % 4];
        }
    }
}

int main(void)
{
    case_init();
    unsigned *linear = memalign(64, BYTES);
    unsigned *swizzled = memalign(64, BYTES);
    paint(linear, SIDE, SIDE, SIDE, 0);
    swizzle(swizzled, linear);
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(swizzled, BYTES);
#else
    sceKernelDcacheWritebackRange(linear, BYTES); // cited: cache-no-writeback
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, SIDE, SIDE, SIDE, swizzled);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(32, 32)); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
