/*
 * A harbour at dusk, with two common mistakes. Build with -DREPAIRED to mend both.
 *
 * The sail is never written back from the CPU's cache: an emulator shows it and a PSP does not.
 * The crates' texture is linear but flagged as swizzled, which garbles it on both.
 */
#include "scenery.h"

#include <gescope.h>
#include <math.h>
#include <pspdisplay.h>
#include <pspgu.h>
#include <pspgum.h>
#include <pspkernel.h>
#include <stdlib.h>

PSP_MODULE_INFO("harbour", PSP_MODULE_USER, 1, 0);
PSP_HEAP_SIZE_KB(256);

enum { WIDTH = 480, HEIGHT = 272, STRIDE = 512, FRAMES = 120 };

struct sail_vertex {
    unsigned int color;
    float x, y, z;
};

static unsigned int __attribute__((aligned(64))) list[8192];
static unsigned int __attribute__((aligned(16))) crate_texels[TEXTURE_SIZE * TEXTURE_SIZE];

static void draw_sail(struct sail_vertex *sail, float time)
{
    float gust = 0.15f * sinf(2 * time);
    sail[0] = (struct sail_vertex){0xfff4fbff, 0.25f, 3.3f, 0};
    sail[1] = (struct sail_vertex){0xffc8dcf8, 0.25f, 0.7f, 0};
    sail[2] = (struct sail_vertex){0xff6e96f0, -1.55f, 0.8f, 0.3f + gust};
#ifdef REPAIRED
    sceKernelDcacheWritebackRange(sail, 3 * sizeof *sail);
#endif
    sceGuDisable(GU_TEXTURE_2D);
    sceGuDisable(GU_LIGHTING);
    sceGuDisable(GU_CULL_FACE);
    sceGumDrawArray(GU_TRIANGLES, GU_COLOR_8888 | GU_VERTEX_32BITF, 3, NULL, sail);
}

static void draw_crates(void)
{
#ifdef REPAIRED
    sceGuTexMode(GU_PSM_8888, 0, 0, GU_FALSE);
#else
    sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE); /* like the scenery's textures, which are swizzled */
#endif
    sceGuTexImage(0, TEXTURE_SIZE, TEXTURE_SIZE, TEXTURE_SIZE, crate_texels);
    draw_box((ScePspFVector3){-2.15f, 1.05f, 3.3f}, (ScePspFVector3){1, 1, 1}, 0.75f);
    draw_box((ScePspFVector3){-1.3f, 0.85f, 3.8f}, (ScePspFVector3){0.6f, 0.6f, 0.6f}, 0.1f);
}

static void draw_frame(struct sail_vertex *sail, float time)
{
    sceGuStart(GU_DIRECT, list);
    sceGuClearDepth(0);
    sceGuClear(GU_DEPTH_BUFFER_BIT);
    draw_scenery(time);

    gescope_push_group("crates");
    draw_crates();
    gescope_pop_group();

    gescope_push_group("boat");
    draw_boat(time);
    draw_sail(sail, time);
    gescope_pop_group();

    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceDisplayWaitVblankStart();
    sceGuSwapBuffers();
}

static void start_graphics(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, list);
    sceGuDrawBuffer(GU_PSM_8888, guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_8888), STRIDE);
    sceGuDispBuffer(WIDTH, HEIGHT, guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_8888), STRIDE);
    sceGuDepthBuffer(guGetStaticVramBuffer(STRIDE, HEIGHT, GU_PSM_4444), STRIDE);
    sceGuOffset(2048 - WIDTH / 2, 2048 - HEIGHT / 2);
    sceGuViewport(2048, 2048, WIDTH, HEIGHT);
    sceGuDepthRange(65535, 0);
    sceGuDepthFunc(GU_GEQUAL);
    sceGuScissor(0, 0, WIDTH, HEIGHT);
    sceGuEnable(GU_SCISSOR_TEST);
    sceGuEnable(GU_CLIP_PLANES);
    sceGuShadeModel(GU_SMOOTH);
    set_up_scenery();
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceGuDisplay(GU_TRUE);
}

int main(void)
{
    start_graphics();
    paint_crate(crate_texels);
    sceKernelDcacheWritebackAll();

    struct sail_vertex *sail = malloc(3 * sizeof *sail);
    for (int frame = 0; sail && frame < FRAMES; frame++)
        draw_frame(sail, (float)frame / 60);

    free(sail);
    sceGuTerm();
    return 0;
}
