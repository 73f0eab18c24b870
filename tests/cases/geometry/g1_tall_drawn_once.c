/* G1: clears a 256x512 target once with sceGuClear, and samples it from the next frame on. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    case_begin_frame();
    draw_into(GU_PSM_4444, (void *)CASE_FREE_VRAM, 256, 256, 512);
#ifdef REPAIRED
    sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 512, 512, 0xff402010));
#else
    sceGuClear(GU_COLOR_BUFFER_BIT); // expect-warning: clear-partial "256x272"
#endif
    draw_into_screen(CASE_DRAW_BUFFER);
    case_end_frame();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        start_texturing(GU_PSM_4444, GU_FALSE);
        sceGuTexImage(0, 256, 512, 256, in_vram(CASE_FREE_VRAM));
        textured_vertex *corners = square(256, 256);
        corners[1].v = 512;
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, corners);
        case_end_frame();
    }
    return 0;
}
