/* M2: draws into a target that does not fit; the twin ends at the last byte. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE 0x1f0000
#else
#define PLACE 0x1f2000
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawBufferList(GU_PSM_8888, (void *)PLACE,
                            128); // expect-error: vram-range "8192 bytes"
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 128, 128, 0xff0000ff));
        case_end_frame();
    }
    return 0;
}
