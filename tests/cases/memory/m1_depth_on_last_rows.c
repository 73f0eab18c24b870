/* M1: starts its depth buffer in the last rows of a colour buffer. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define DEPTH 0x110000
#else
#define DEPTH 0x10c000
#endif

int main(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, case_list);
    sceGuDrawBuffer(GU_PSM_8888, (void *)0, 512);
    sceGuDispBuffer(480, 272, (void *)0x88000, 512);
    sceGuDepthBuffer((void *)DEPTH, 512); // expect-error: vram-overlap
    sceGuScissor(0, 0, 480, 272);
    sceGuEnable(GU_SCISSOR_TEST);
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceGuDisplay(GU_TRUE);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(8, 8, 64, 64, 0xff00ffff));
        case_end_frame();
    }
    return 0;
}
