/* Draws into the buffer on display, never clears it and never flips. */
#include "tests/recorder/programs/stage.h"

int main(int argc, char **argv)
{
    case_init();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        sceGuStart(GU_DIRECT, case_list);
        sceGuDrawBufferList(GU_PSM_8888, (void *)CASE_SHOWN_BUFFER, CASE_STRIDE);
        stage_draw_square(frame, frame % 5);
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
        sceDisplayWaitVblankStart();
    }
    return 0;
}
