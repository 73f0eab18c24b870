/* L2: waits for a list that it never finished. */
#include "tests/cases/geometry/shapes.h"

// outcome: hang

int main(void)
{
    case_init();
    sceGuStart(GU_DIRECT, case_list); // cited: list-broken
    sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(8, 8, 64, 64, 0xff00ffff));
#ifdef REPAIRED
    sceGuFinish();
#endif
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT); // expect-error: list-broken "has not ended"
    return 0;
}
