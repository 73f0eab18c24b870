/* P2: draws a wide sprite in one piece. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define SLICES 4
#else
#define SLICES 1
#endif

int main(void)
{
    case_init();
    paint(in_vram(CASE_FREE_VRAM), 256, 64, GU_TRUE, ~0U);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_8888, GU_TRUE);
        sceGuTexImage(0, 256, 64, 256, in_vram(CASE_FREE_VRAM));
        textured_vertex *corners = sceGuGetMemory(2 * SLICES * sizeof *corners);
        for (int i = 0; i < 2 * SLICES; i++) {
            int x = (i + 1) / 2 * 256 / SLICES;
            int y = i % 2 * 64;
            corners[i] = (textured_vertex){(float)x, (float)y, (float)x, (float)y, 0};
        }
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2 * SLICES, NULL,
                       corners); // expect-note: perf-texture-cache "slices"
        case_end_frame();
    }
    return 0;
}
