/* Prints into each frame while its list is still open, as many users of pspDebugScreen do. After
 * its last frame it only waits for vblanks, and at length goes to sleep for good. */
#include "tests/recorder/programs/stage.h"

int main(int argc, char **argv)
{
    void *screen = (void *)CASE_DRAW_BUFFER;

    sceDisplaySetFrameBuf(UNCACHED(VRAM(0)), CASE_STRIDE, GU_PSM_8888,
                          PSP_DISPLAY_SETBUF_NEXTFRAME);
    case_init();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        case_begin_frame();
        stage_draw_square(frame, 0);
        memset(UNCACHED(VRAM(screen)), 0xff, 4 * (100 + frame));
        screen = case_end_frame();
    }
    for (int i = 0; i < 500; i++)
        sceDisplayWaitVblankStart();
    return sceKernelSleepThread();
}
