/* A program for the injection test: one sync mistake, one texture that is never written back, and
 * one triangle that is rightly written through the uncached alias of a heap block. */
#include "tests/cases/case.h"

enum { SIDE = 16, UNCACHED = 0x40000000 };

typedef struct {
    float u, v;
    float x, y, z;
} vertex;

#define VERTEX_TYPE (GU_TEXTURE_32BITF | GU_VERTEX_32BITF | GU_TRANSFORM_2D)

static vertex __attribute__((aligned(64))) shared[3];
static unsigned __attribute__((aligned(64))) texture[SIDE * SIDE];

static void place(vertex *triangle, float x)
{
    triangle[0] = (vertex){0, 0, x, 50, 0};
    triangle[1] = (vertex){SIDE, 0, x + 90, 50, 0};
    triangle[2] = (vertex){0, SIDE, x, 140, 0};
}

int main(void)
{
    vertex *direct = (vertex *)((unsigned)memalign(64, 64) | UNCACHED);
    sceKernelDcacheWritebackInvalidateAll();
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDisable(GU_TEXTURE_2D);
        for (int i = 0; i < 2; i++) {
            place(shared, 20 + 100 * (float)i);
            sceKernelDcacheWritebackRange(shared, sizeof shared);
            sceGuDrawArray(GU_TRIANGLES, VERTEX_TYPE, 3, NULL, shared);
        }

        for (int i = 0; i < SIDE * SIDE; i++)
            texture[i] = 0xff000000 | (unsigned)(i + frame * 0x4000);
        place(direct, 300 + (float)frame);
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 0, 0, 0);
        sceGuTexImage(0, SIDE, SIDE, SIDE, texture);
        sceGuDrawArray(GU_TRIANGLES, VERTEX_TYPE, 3, NULL, direct);
        case_end_frame();
    }
    return 0;
}
