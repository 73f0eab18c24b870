/* K12: is captured from frame 100, long after it loaded and wrote back its data. */
#include "tests/cases/shapes.h"

// ini: first_frame = 100

int main(void)
{
    case_init();
    unsigned *texture = memalign(64, 32 * 32 * 4);
    struct flat_vertex *triangle = malloc(3 * sizeof *triangle);
    paint(texture, 32, 32, 32, 0);
    make_triangles(triangle, 1, 0);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < 100 + CASE_FRAMES; frame++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        sceGuDisable(GU_TEXTURE_2D);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        case_end_frame();
    }
    return 0;
}
