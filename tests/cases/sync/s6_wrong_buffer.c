/* S6: flips between two buffers by hand, and draws into the one that it has just shown. */
#include "tests/cases/shapes.h"

enum { BUFFER_BYTES = 512 * 272 * 4 };

int main(void)
{
    case_init();
    int shown = 1;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
#ifdef REPAIRED
        int target = 1 - shown;
#else
        int target = shown;
#endif
        sceGuStart(GU_DIRECT, case_list);
        sceGuDrawBufferList(GU_PSM_8888, (void *)(target * BUFFER_BYTES),
                            512);        // cited: sync-draw-to-display
        sceGuClear(GU_COLOR_BUFFER_BIT); // expect: sync-draw-to-display
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
        sceDisplayWaitVblankStart();
        shown = 1 - shown;
        char *buffer = (char *)sceGeEdramGetAddr() + shown * BUFFER_BYTES;
        sceDisplaySetFrameBuf(buffer, 512, GU_PSM_8888, PSP_DISPLAY_SETBUF_IMMEDIATE);
    }
    return 0;
}
