/* L2: starts its list in every frame, and never finishes it. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, case_list); // expect-error: list-broken "never ended"
        sceGuShadeModel(GU_FLAT);
#ifdef REPAIRED
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
#endif
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
    }
    return 0;
}
