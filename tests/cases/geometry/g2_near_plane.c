/* G2: loses a floor that crosses the near plane, with clipping off. */
#include "tests/cases/geometry/shapes.h"

/* Tiles of `size` a side, two triangles each, from behind the camera to well ahead of it. */
static flat_vertex *floor_tiles(int across, float size)
{
    static const signed char corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    flat_vertex *vertices = sceGuGetMemory(6 * across * across * (int)sizeof *vertices);
    for (int i = 0; i < 6 * across * across; i++) {
        float x = (float)(i / 6 % across + corners[i % 6][0]) * size - (float)across * size / 2;
        float z = 1 - (float)(i / 6 / across + corners[i % 6][1]) * size;
        vertices[i] = (flat_vertex){0xff208020, x, -1, z};
    }
    return vertices;
}

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        look_ahead(1);
#ifdef REPAIRED
        sceGuEnable(GU_CLIP_PLANES);
#endif
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 6, NULL,
                        floor_tiles(1, 6)); // expect-note: clip-dropped "GU_CLIP_PLANES"
        case_end_frame();
    }
    return 0;
}
