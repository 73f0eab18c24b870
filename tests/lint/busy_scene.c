/* A scene that changes every frame and never ends, for measuring lint on long traces. It allocates,
 * repaints a texture, and makes the same few mistakes at ever new addresses. */
#include "tests/cases/geometry/shapes.h"

enum { SPRITES = 120, SIDE = 64, KEPT_BLOCKS = 7 };

static unsigned int __attribute__((aligned(64))) image[SIDE * SIDE];

static void draw_sprites(int frame)
{
    start_texturing(GU_PSM_8888, GU_FALSE);
    for (int i = 0; i < SPRITES; i++) {
        textured_vertex *corners = square(16, 16);
        for (int corner = 0; corner < 2; corner++) {
            corners[corner].x += (float)((i * 37 + frame) % 400);
            corners[corner].y += (float)(i * 13 % 200);
        }
        sceGuTexImage(0, SIDE, SIDE, SIDE, image);
        sceGuDrawArray(GU_SPRITES, TEXTURED_2D, 2, NULL, corners);
    }
    sceGuDisable(GU_TEXTURE_2D);
}

/* The mistake: nothing writes the block back. */
static void draw_from_heap(flat_vertex **block, int frame)
{
    free(*block);
    *block = malloc(3 * sizeof **block + (size_t)(frame % 61) * 64);
    memcpy(*block, triangle((float)(frame % 100) / 200, 0), 3 * sizeof **block);
    sceGuDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, *block);
}

int main(void)
{
    static flat_vertex *blocks[KEPT_BLOCKS] = {NULL};
    case_init();
    for (int frame = 0; frame == 0 || gescope_is_capturing(); frame++) {
        paint(image, SIDE, SIDE, GU_FALSE, 0xffffU << frame % 3);
        case_begin_frame();
        draw_sprites(frame);
        draw_from_heap(&blocks[frame % KEPT_BLOCKS], frame);
        case_end_frame();
    }
    return 0;
}
