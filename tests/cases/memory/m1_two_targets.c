/* M1: draws a second render target over half of the first, then samples the first. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define GAP 0x10000
#else
#define GAP 0x8000
#endif

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        draw_into(GU_PSM_8888, (void *)CASE_FREE_VRAM, 128, 128, 128);
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 128, 128, 0xff0000ff));
        sceGuDrawBufferList(GU_PSM_8888, (void *)(CASE_FREE_VRAM + GAP),
                            128); // expect-error: vram-overlap
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 128, 128, 0xff00ff00));
        draw_into_screen(screen);
        start_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 128, 128, in_vram(CASE_FREE_VRAM));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(128, 128));
        sceGuDisable(GU_TEXTURE_2D);
        screen = case_end_frame();
    }
    return 0;
}
