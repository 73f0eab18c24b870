/* T3: leaves the swizzle flag on for a texture that the GE has just drawn. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define SWIZZLED GU_FALSE
#else
#define SWIZZLED GU_TRUE
#endif

int main(void)
{
    case_init();
    struct flat_vertex *triangles = memalign(16, 12 * sizeof *triangles);
    make_triangles(triangles, 4, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDisable(GU_TEXTURE_2D);
        sceGuDrawBufferList(GU_PSM_8888, (void *)CASE_FREE_VRAM, 128); // cited: swizzle-layout
        sceGuScissor(0, 0, 128, 128);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 12, NULL, triangles);

        sceGuDrawBufferList(GU_PSM_8888, (void *)(i % 2 ? CASE_SHOWN_BUFFER : CASE_DRAW_BUFFER),
                            CASE_STRIDE);
        sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
        sceGuEnable(GU_TEXTURE_2D);
        sceGuTexMode(GU_PSM_8888, 0, 0, SWIZZLED); // expect: swizzle-layout "render target"
        sceGuTexImage(0, 128, 128, 128, FREE_VRAM);
        sceGuTexSync();
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(128, 128));
        case_end_frame();
    }
    return 0;
}
