/* Textures that the CPU never writes where they are read: a render target, GE copies to VRAM and
 * to RAM, and a DMA copy. The CPU also writes into the frame, as pspDebugScreenPrintf does. */
#include "tests/recorder/programs/stage.h"

enum { TARGET = CASE_FREE_VRAM, COPIED = TARGET + 0x4000, BY_DMA = COPIED + TILE_BYTES };

static u32 __attribute__((aligned(64))) source[TILE * TILE], read_back[TILE * TILE];

static void draw_target(int frame, void *screen)
{
    sceGuDrawBufferList(GU_PSM_8888, (void *)TARGET, 64);
    sceGuScissor(0, 0, 64, 64);
    sceGuDisable(GU_TEXTURE_2D);
    stage_draw_square(frame % 7, 0); /* over what earlier frames left */
    sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
    sceGuDrawBufferList(GU_PSM_8888, screen, CASE_STRIDE);
}

static void show(int frame, int row, int width, const void *texels)
{
    sceGuTexSync();
    stage_texture(GU_PSM_8888, width, texels);
    stage_draw_square(frame, row);
}

int main(int argc, char **argv)
{
    void *screen = (void *)CASE_DRAW_BUFFER;

    case_init();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        stage_paint(source, frame);
        sceKernelDcacheWritebackRange(source, sizeof source);
        sceDmacMemcpy(VRAM(BY_DMA), source, sizeof source);

        case_begin_frame();
        draw_target(frame, screen);
        show(frame, 0, 64, VRAM(TARGET));
        sceGuCopyImage(GU_PSM_8888, 0, 0, TILE / 2, TILE, TILE, source, 8, 0, TILE, VRAM(COPIED));
        show(frame, 1, TILE, VRAM(COPIED));
        sceGuCopyImage(GU_PSM_8888, 8, 8, TILE, TILE, 64, VRAM(TARGET), 0, 0, TILE, read_back);
        show(frame, 2, TILE, read_back);
        show(frame, 3, TILE, VRAM(BY_DMA));
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);

        u32 *pixels = UNCACHED(VRAM(screen));
        for (int x = 0; x < 100 + frame; x++)
            pixels[(250 + x % 8) * CASE_STRIDE + x] = 0xffffffff;
        sceDisplayWaitVblankStart();
        screen = sceGuSwapBuffers();
    }
    return 0;
}
