/* M2: clears a depth buffer that does not fit. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE 0x1bc000
#else
#define PLACE 0x1e0000
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDepthBuffer((void *)PLACE, CASE_STRIDE); // expect-error: vram-range
        sceGuClear(GU_DEPTH_BUFFER_BIT);
        case_end_frame();
    }
    return 0;
}
