/* Opens the next frame's list before it flips, so a later capture begins in the middle of a list.
 */
#include "tests/recorder/programs/stage.h"

int main(int argc, char **argv)
{
    void *screen = (void *)CASE_DRAW_BUFFER;

    case_init();
    sceGuStart(GU_DIRECT, case_list);
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        sceGuDrawBufferList(GU_PSM_8888, screen, CASE_STRIDE);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        stage_draw_square(frame, 0);
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);

        sceGuStart(GU_DIRECT, case_list);
        sceDisplayWaitVblankStart();
        screen = sceGuSwapBuffers();
    }
    return 0;
}
