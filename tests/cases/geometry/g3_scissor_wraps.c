/* G3: sets a scissor of no size at the origin, whose end wraps around. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SIDE 32
#else
#define SIDE 0
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuScissor(0, 0, SIDE, SIDE); // expect-warning: state-degenerate "wraps"
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(8, 8, 64, 64, 0xff00ffff));
        sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
        case_end_frame();
    }
    return 0;
}
