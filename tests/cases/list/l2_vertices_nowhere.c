/* L2: draws from a field of an object that was never allocated. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define MESH rectangle(8, 8, 64, 64, 0xff00ffff)
#else
#define MESH ((void *)0x40)
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, MESH); // expect-error: list-broken "vertices"
        case_end_frame();
    }
    return 0;
}
