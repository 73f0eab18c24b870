/* G3: sends a minimum depth above the maximum. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define LOW 0
#else
#define LOW 65535
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuSendCommandi(0xd6, LOW); // expect-warning: state-degenerate "minimum depth"
        sceGuSendCommandi(0xd7, 65535 - LOW);
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0)); // cited: state-degenerate
        case_end_frame();
    }
    return 0;
}
