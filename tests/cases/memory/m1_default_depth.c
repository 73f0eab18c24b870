/* M1: never calls sceGuDepthBuffer, so depth lands on the other colour buffer. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, case_list);
    sceGuDrawBuffer(GU_PSM_8888, (void *)0, 512); // expect-error: vram-overlap "sceGuDepthBuffer"
    sceGuDispBuffer(480, 272, (void *)0x88000, 512); // cited: vram-overlap
#ifdef REPAIRED
    sceGuDepthBuffer((void *)0x110000, 512);
#endif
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
