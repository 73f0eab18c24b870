/* M1: borrows the depth buffer's memory for a target, and then tests depth. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define PLACE CASE_FREE_VRAM
#else
#define PLACE 0x130000
#endif

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawBufferList(GU_PSM_8888, (void *)PLACE, 128); // expect-error: vram-overlap "tested"
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 128, 128, 0xff0000ff));
        draw_into_screen(screen);
        start_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 128, 128, in_vram(PLACE));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(128, 128));
        sceGuDisable(GU_TEXTURE_2D);
        sceGuEnable(GU_DEPTH_TEST);
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        sceGuDisable(GU_DEPTH_TEST);
        screen = case_end_frame();
    }
    return 0;
}
