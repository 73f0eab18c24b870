/* L2: ends a list with END alone. */
#include "tests/cases/geometry/shapes.h"

static unsigned int __attribute__((aligned(64))) list[64] = {
    0x5c102030, /* the ambient colour */
#ifdef REPAIRED
    0x0f000000, 0x0c000000, /* FINISH, END */
#else
    0x0c000000,
    0x0f000000,
    0x0c000000,
#endif
};

int main(void)
{
    case_init();
    sceGeListEnQueue(list, NULL, -1, NULL); // expect-error: list-broken "no FINISH"
    sceGeDrawSync(0);
    return 0;
}
