/* L1: leaves no room for the end of a called list; the twin fits exactly. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define COMMANDS 63
#else
#define COMMANDS 64
#endif

int main(void)
{
    case_init();
    unsigned int *list = memalign(64, 256);
    sceKernelDcacheWritebackInvalidateAll();
    sceGuStart(GU_CALL, list);
    for (int i = 0; i < COMMANDS; i++)
        sceGuShadeModel(GU_SMOOTH);
    sceGuFinish(); // expect-error: list-overflow "4 bytes past"
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCallList(list);
        case_end_frame();
    }
    return 0;
}
