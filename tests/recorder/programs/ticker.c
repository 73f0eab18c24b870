/* Makes a cache call in every vblank interrupt, each with a size one larger than the last. */
#include "tests/recorder/programs/stage.h"

static u8 __attribute__((aligned(64))) bytes[4096];

static void on_vblank(void)
{
    static unsigned ticks;
    sceKernelDcacheWritebackRange(bytes, ++ticks);
}

int main(int argc, char **argv)
{
    case_init();
    sceKernelRegisterSubIntrHandler(PSP_VBLANK_INT, 0, on_vblank, NULL);
    sceKernelEnableSubIntr(PSP_VBLANK_INT, 0);
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        case_begin_frame();
        stage_draw_square(frame, 0);
        case_end_frame();
    }
    return 0;
}
