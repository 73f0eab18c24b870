/* S5: points the GE at another texture with its own commands, and draws with no flush. */
#include "tests/cases/shapes.h"

enum { TEXTURE_ADDRESS = 0xa0 };

static unsigned LINE_ALIGNED texture[32 * 32];
static unsigned LINE_ALIGNED other[32 * 32];

int main(void)
{
    case_init();
    paint(texture, 32, 32, 32, 0);
    paint(other, 32, 32, 32, 4);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        sceGuSendCommandi(TEXTURE_ADDRESS, (int)other); // cited: sync-no-texflush
#ifdef REPAIRED
        sceGuTexFlush();
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(24, 24)); // expect: sync-no-texflush
        case_end_frame();
    }
    return 0;
}
