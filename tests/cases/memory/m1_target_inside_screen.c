/* M1: keeps a target inside a colour buffer, whose clear wipes it. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE CASE_FREE_VRAM
#else
#define PLACE 0x44000
#endif

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawBufferList(GU_PSM_8888, (void *)PLACE, CASE_STRIDE); // expect-error: vram-overlap
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 64, 64, 0xff0000ff));
        draw_into_screen(screen);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        start_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 64, 64, CASE_STRIDE, in_vram(PLACE));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(64, 64));
        sceGuDisable(GU_TEXTURE_2D);
        screen = case_end_frame();
    }
    return 0;
}
