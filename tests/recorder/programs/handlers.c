/* Does its work in interrupts. A signal handler refills one buffer and draws from it again, a
 * finish handler stands in for a sync, and a vblank handler flips. */
#include "tests/recorder/programs/stage.h"

enum { ROWS = 5 };

static corner __attribute__((aligned(64))) square[2];
static volatile int frame, finished, flip_wanted;

static void draw_row(int row)
{
    if (row == ROWS) {
        sceGuFinish();
        return;
    }
    stage_square(square, frame, row);
    sceKernelDcacheWritebackRange(square, sizeof square);
    stage_draw(square);
    sceGuSignal(GU_SIGNAL_WAIT, row + 1);
}

static void on_finish(int id)
{
    (void)id;
    finished = 1;
}

static void on_vblank(void)
{
    if (flip_wanted)
        sceGuSwapBuffers();
    flip_wanted = 0;
}

int main(int argc, char **argv)
{
    case_init();
    sceGuSetCallback(GU_CALLBACK_SIGNAL, draw_row);
    sceGuSetCallback(GU_CALLBACK_FINISH, on_finish);
    sceKernelRegisterSubIntrHandler(PSP_VBLANK_INT, 0, on_vblank, NULL);
    sceKernelEnableSubIntr(PSP_VBLANK_INT, 0);
    for (frame = 0; frame < stage_number(argc, argv); frame++) {
        finished = 0;
        case_begin_frame();
        draw_row(0);
        while (!finished)
            sceKernelDelayThread(200);
        for (flip_wanted = 1; flip_wanted;)
            sceDisplayWaitVblankStart();
    }
    return 0;
}
