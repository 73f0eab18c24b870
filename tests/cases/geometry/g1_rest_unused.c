/* G1: is correct. It samples only the part of a large target that sceGuClear covers. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    void *screen = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        draw_into(GU_PSM_5650, (void *)CASE_FREE_VRAM, 512, 512, 512);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        draw_into_screen(screen);
        start_texturing(GU_PSM_5650, GU_FALSE);
        sceGuTexImage(0, 512, 512, 512, in_vram(CASE_FREE_VRAM));
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, square(256, 256));
        sceGuDisable(GU_TEXTURE_2D);
        screen = case_end_frame();
    }
    return 0;
}
