/* K3: writes through uncached pointers and passes those pointers. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    struct flat_vertex *row = UNCACHED(memalign(64, 8 * 3 * sizeof *row));
    unsigned char *indices = UNCACHED(memalign(64, 64));
    unsigned *texture = UNCACHED(memalign(64, 32 * 32 * 4));
    sceKernelDcacheWritebackInvalidateAll();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(row, 8, frame);
        for (int i = 0; i < 3; i++)
            indices[i] = (unsigned char)(3 + frame % 7 * 3 + i);
        paint(texture, 32, 32, 32, frame);
        case_begin_frame();
        sceGuDisable(GU_TEXTURE_2D);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE | GU_INDEX_8BIT, 3, indices, row);
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        sceGuCopyImage(GU_PSM_8888, 8, 8, 16, 16, 32, texture, 0, 0, 32, FREE_VRAM);
        sceGuTexSync();
        case_end_frame();
    }
    return 0;
}
