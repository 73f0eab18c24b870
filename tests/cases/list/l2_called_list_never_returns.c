/* L2: calls a list that has no return. */
#include "tests/cases/geometry/shapes.h"

// outcome: hang
static unsigned int __attribute__((aligned(64))) called[32768];

int main(void)
{
    case_init();
    called[0] = 0x5c102030; /* the ambient colour */
#ifdef REPAIRED
    called[1] = 0x0b000000;
#endif
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCallList(called); // expect-error: list-broken "never returns"
        case_end_frame();
    }
    return 0;
}
