/* L2: returns from a list that nothing called. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
#ifndef REPAIRED
        sceGuSendCommandi(0x0b, 0); // expect-error: list-broken "nothing called"
#endif
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(8, 8, 64, 64, 0xff00ffff));
        case_end_frame();
    }
    return 0;
}
