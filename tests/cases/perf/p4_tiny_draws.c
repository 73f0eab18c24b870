/* P4: draws 120 sprites one by one. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define BATCH 240
#else
#define BATCH 2
#endif

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        flat_vertex *corners = sceGuGetMemory(240 * sizeof *corners);
        for (int i = 0; i < 240; i++)
            corners[i] = (flat_vertex){0xffffffff, (float)(2 * i), (float)(8 + i % 2 * 8), 0};
        for (int i = 0; i < 240; i += BATCH)
            sceGuDrawArray(GU_SPRITES, FLAT_2D, BATCH, NULL,
                           &corners[i]); // expect-note: perf-wasted-work "6 vertices"
        case_end_frame();
    }
    return 0;
}
