/* C12: invalidates a range that is not whole cache lines. */
#include "tests/cases/shapes.h"

static unsigned char LINE_ALIGNED received[128];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
#ifdef REPAIRED
        sceKernelDcacheInvalidateRange(received, 128);
#else
        sceKernelDcacheInvalidateRange(received, 100); // expect: cache-call-failed "64"
#endif
        case_begin_frame();

        case_end_frame();
    }
    return 0;
}
