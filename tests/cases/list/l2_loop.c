/* L2: jumps back to the start of its list for ever. */
#include "tests/cases/geometry/shapes.h"

// outcome: hang
#ifdef REPAIRED
#define TARGET 2
#else
#define TARGET 0
#endif

static unsigned int __attribute__((aligned(64))) list[16];

int main(void)
{
    case_init();
    list[0] = 0x10000000 | ((unsigned)list >> 8 & 0x0f0000);
    list[1] = 0x08000000 | ((unsigned)&list[TARGET] & 0xffffff);
    list[2] = 0x0f000000;
    list[3] = 0x0c000000;
    sceKernelDcacheWritebackAll();
    sceGeListEnQueue(list, NULL, -1, NULL); // expect-error: list-broken "circle"
    sceGeDrawSync(0);
    return 0;
}
