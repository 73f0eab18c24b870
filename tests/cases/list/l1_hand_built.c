/* L1: outgrows the buffer of a list that it builds by hand. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SIZE 408
#else
#define SIZE 256
#endif

int main(void)
{
    case_init();
    unsigned int *list = memalign(64, SIZE);
    for (unsigned i = 0; i < 100; i++)
        list[i] = 0x5c000000 | i; /* the ambient colour */
    list[100] = 0x0f000000;
    list[101] = 0x0c000000;
    sceKernelDcacheWritebackAll();
    sceGeListEnQueue(list, NULL, -1, NULL); // expect-error: list-overflow "408 bytes"
    sceGeDrawSync(0);
    return 0;
}
