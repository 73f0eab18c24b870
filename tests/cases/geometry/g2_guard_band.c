/* G2: loses a huge floor to the guard band; the twin tiles it. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define ACROSS 16
#else
#define ACROSS 1
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        look_ahead(0.5f);
        sceGuEnable(GU_CLIP_PLANES);
        flat_vertex *tiles = floor_tiles(ACROSS, 24.0f / ACROSS);
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 6 * ACROSS * ACROSS, NULL,
                        tiles); // expect-note: clip-dropped "guard band"
        case_end_frame();
    }
    return 0;
}
