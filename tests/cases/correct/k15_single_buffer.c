/* Has one buffer, and so draws into the one being shown on purpose. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceDisplaySetFrameBuf(sceGeEdramGetAddr(), 512, GU_PSM_8888, PSP_DISPLAY_SETBUF_IMMEDIATE);
        sceDisplayWaitVblankStart();
        case_begin_frame();
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    }
    return 0;
}
