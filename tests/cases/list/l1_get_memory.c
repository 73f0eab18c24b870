/* L1: takes more from sceGuGetMemory than its list has. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SIZE 2048
#else
#define SIZE 1024
#endif

int main(void)
{
    unsigned int *list = memalign(64, SIZE);
    sceKernelDcacheWritebackInvalidateAll();
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, list);
        flat_vertex *corners = sceGuGetMemory(100 * sizeof *corners); // expect-error: list-overflow
        for (int i = 0; i < 100; i++)
            corners[i] = (flat_vertex){0xffffffff, (float)(4 * i), (float)(8 + i % 2 * 8), 0};
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 100, NULL, corners);
        case_end_frame();
    }
    return 0;
}
