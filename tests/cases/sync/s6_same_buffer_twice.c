/* S6: swaps between two buffers that are one and the same. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    sceGuStart(GU_DIRECT, case_list);
#ifndef REPAIRED
    sceGuDrawBuffer(GU_PSM_8888, (void *)CASE_SHOWN_BUFFER, CASE_STRIDE);
#endif
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, case_list);
        sceGuClear(GU_COLOR_BUFFER_BIT); // expect-note: sync-draw-to-display
        case_end_frame();
    }
    return 0;
}
