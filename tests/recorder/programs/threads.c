/* One thread draws, one paints its textures, and one keeps calling hooked functions meanwhile. */
#include "tests/recorder/programs/stage.h"

static u32 __attribute__((aligned(64))) tiles[2][TILE * TILE];
static u32 __attribute__((aligned(64))) busywork[16];
static SceUID vacant, painted;

static int paint(SceSize size, void *arguments)
{
    (void)size;
    (void)arguments;
    for (int frame = 0; sceKernelWaitSema(vacant, 1, NULL) >= 0; frame++) {
        stage_paint(tiles[frame % 2], frame);
        sceKernelDcacheWritebackRange(tiles[frame % 2], TILE_BYTES);
        sceKernelSignalSema(painted, 1);
    }
    return 0;
}

static int fidget(SceSize size, void *arguments)
{
    (void)size;
    (void)arguments;
    while (sceKernelDelayThread(3000) >= 0) {
        busywork[0]++;
        sceKernelDcacheWritebackRange(busywork, sizeof busywork);
    }
    return 0;
}

static void spawn(SceKernelThreadEntry entry, int priority)
{
    sceKernelStartThread(sceKernelCreateThread("helper", entry, priority, 4096, 0, NULL), 0, NULL);
}

int main(int argc, char **argv)
{
    vacant = sceKernelCreateSema("vacant", 0, 2, 2, NULL);
    painted = sceKernelCreateSema("painted", 0, 0, 2, NULL);
    spawn(paint, 40);
    spawn(fidget, 20);
    case_init();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        sceKernelWaitSema(painted, 1, NULL);
        case_begin_frame();
        stage_texture(GU_PSM_8888, TILE, tiles[frame % 2]);
        stage_draw_square(frame, 0);
        case_end_frame();
        sceKernelSignalSema(vacant, 1);
    }
    return 0;
}
