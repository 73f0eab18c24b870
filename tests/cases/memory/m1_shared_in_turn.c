/* M1: is correct. It borrows the depth buffer's memory for a target once depth is done with. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuEnable(GU_DEPTH_TEST);
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        sceGuDisable(GU_DEPTH_TEST);
        draw_into(GU_PSM_8888, (void *)CASE_DEPTH_BUFFER, 128, 128, 128);
        sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, rectangle(0, 0, 128, 128, 0xff0000ff));
        draw_into_screen(screen);
        start_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 128, 128, in_vram(CASE_DEPTH_BUFFER));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(128, 128));
        sceGuDisable(GU_TEXTURE_2D);
        screen = case_end_frame();
    }
    return 0;
}
