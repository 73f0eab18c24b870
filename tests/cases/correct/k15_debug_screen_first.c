/* Points the display at its draw buffer while it starts up, as pspDebugScreenInit does. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    sceDisplaySetFrameBuf(UNCACHED(sceGeEdramGetAddr()), CASE_STRIDE, GU_PSM_8888,
                          PSP_DISPLAY_SETBUF_NEXTFRAME);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        case_end_frame();
    }
    return 0;
}
