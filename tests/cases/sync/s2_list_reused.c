/* S2: starts a new list in the same buffer without waiting for the last one. */
#include "tests/cases/shapes.h"

/* A GE that lags finds the first list's end overwritten, and hangs. */
// modes: ge=prompt
int main(void)
{
    case_init();
    sceGuStart(GU_DIRECT, case_list);
    sceGuClear(GU_COLOR_BUFFER_BIT); // expect: sync-in-flight-write "two lists"
    sceGuFinish();
#ifdef REPAIRED
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
#endif
    sceGuStart(GU_DIRECT, case_list);
    sceGuClearColor(0xff804020);
    sceGuScissor(0, 0, 100, 100);
    sceGuClear(GU_COLOR_BUFFER_BIT);
    case_end_frame();
    return 0;
}
