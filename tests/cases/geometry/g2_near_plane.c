/* G2: loses a floor that crosses the near plane, with clipping off. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        look_ahead(1);
#ifdef REPAIRED
        sceGuEnable(GU_CLIP_PLANES);
#endif
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 6, NULL,
                        floor_tiles(1, 6)); // expect-note: clip-dropped "GU_CLIP_PLANES"
        case_end_frame();
    }
    return 0;
}
