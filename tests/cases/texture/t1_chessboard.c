/* T1: flags a linear chessboard in VRAM as swizzled. Its wrong reading is as regular as the right
 * one. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define SWIZZLED GU_FALSE
#else
#define SWIZZLED GU_TRUE
#endif

int main(void)
{
    case_init();
    unsigned short *board = FREE_VRAM;
    for (int at = 0; at < 64 * 64; at++)
        board[at] = (at / 8 + at / 64 / 8) % 2 ? 0xffff : 0x001f;
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_5650, 0, 0, SWIZZLED); // expect: swizzle-mismatch
        sceGuTexImage(0, 64, 64, 64, board);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
