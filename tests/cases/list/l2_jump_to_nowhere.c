/* L2: jumps to an address where there is no memory. */
#include "tests/cases/geometry/shapes.h"

// outcome: hang
static unsigned int __attribute__((aligned(64))) list[64] = {
    0x5c102030, /* the ambient colour */
#ifdef REPAIRED
    0x0f000000, 0x0c000000, /* FINISH, END */
#else
    0x10000000, 0x08000100, /* BASE 0, JUMP */
#endif
};

int main(void)
{
    case_init();
    sceGeListEnQueue(list, NULL, -1, NULL); // expect-error: list-broken "no memory"
    sceGeDrawSync(0);
    return 0;
}
