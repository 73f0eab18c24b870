/* L1: outgrows a list buffer from the heap. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SIZE 2560
#else
#define SIZE 1024
#endif

int main(void)
{
    unsigned int *list = memalign(64, SIZE); // cited: list-overflow
    sceKernelDcacheWritebackInvalidateAll();
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, list); // cited: list-overflow
        for (unsigned i = 0; i < 300; i++)
            sceGuAmbient(i); // expect-error: list-overflow "1024-byte"
        case_end_frame();
    }
    return 0;
}
