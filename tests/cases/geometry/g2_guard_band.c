/* G2: loses a huge floor to the guard band; the twin tiles it. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define ACROSS 16
#else
#define ACROSS 1
#endif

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
        look_ahead(0.5f);
        sceGuEnable(GU_CLIP_PLANES);
        flat_vertex *tiles = floor_tiles(ACROSS, 24.0f / ACROSS);
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 6 * ACROSS * ACROSS, NULL,
                        tiles); // expect-note: clip-dropped "guard band"
        case_end_frame();
    }
    return 0;
}
