/* G1: blends with the part of a target that sceGuClear missed; the twin covers it first. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        draw_into(GU_PSM_5650, (void *)CASE_FREE_VRAM, 512, 512, 512);
        sceGuClear(GU_COLOR_BUFFER_BIT); // expect-warning: clear-partial "blended"
#ifdef REPAIRED
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 272, 512, 240, 0xff402010));
#endif
        sceGuEnable(GU_BLEND);
        sceGuBlendFunc(GU_ADD, GU_SRC_ALPHA, GU_ONE_MINUS_SRC_ALPHA, 0, 0);
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(100, 200, 200, 200, 0x80ffffff));
        sceGuDisable(GU_BLEND);
        draw_into_screen(screen);
        screen = case_end_frame();
    }
    return 0;
}
