/* G1: clears a 512x512 target with sceGuClear, and samples all of it. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        draw_into(GU_PSM_5650, (void *)CASE_FREE_VRAM, 512, 512, 512);
#ifdef REPAIRED
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 512, 512, 0xff402010));
#else
        sceGuClear(GU_COLOR_BUFFER_BIT); // expect-warning: clear-partial "sampled"
#endif
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        draw_into_screen(screen);
        start_texturing(GU_PSM_5650, GU_FALSE);
        sceGuTexImage(0, 512, 512, 512, in_vram(CASE_FREE_VRAM));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(512, 256)); // cited: clear-partial
        sceGuDisable(GU_TEXTURE_2D);
        screen = case_end_frame();
    }
    return 0;
}
