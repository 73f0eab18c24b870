/* T5: maps all of a 96x48 image to a triangle, but gets only 64x32 of it. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define WIDTH 128
#define HEIGHT 64
#else
#define WIDTH 96
#define HEIGHT 48
#endif

struct textured_vertex {
    float u, v, x, y, z;
};

static const struct textured_vertex triangle[] = {
    {0, 0, -0.5F, 0.5F, 0},
    {96.0F / WIDTH, 0, 0.5F, 0.5F, 0},
    {0, 48.0F / HEIGHT, -0.5F, -0.5F, 0},
};
static unsigned TEXTURE_ALIGNED sign[96 * 48];

int main(void)
{
    case_init();
    picture_8888(sign, 96, 48, 96);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, WIDTH, HEIGHT, 96, sign); // expect: texture-size "128x64"
        sceGuDrawArray(GU_TRIANGLES, GU_TEXTURE_32BITF | GU_VERTEX_32BITF, 3, NULL, triangle);
        case_end_frame();
    }
    return 0;
}
