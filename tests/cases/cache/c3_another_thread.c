/* C3: a second thread animates the vertices that the first one draws. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];
static SceUID wanted, ready;

static int animate(SceSize size, void *arguments)
{
    (void)size;
    (void)arguments;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceKernelWaitSema(wanted, 1, NULL);
        make_triangles(triangle, 1, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
#endif
        sceKernelSignalSema(ready, 1);
    }
    return 0;
}

int main(void)
{
    case_init();
    wanted = sceKernelCreateSema("wanted", 0, 0, 1, NULL);
    ready = sceKernelCreateSema("ready", 0, 0, 1, NULL);
    SceUID animator =
        sceKernelCreateThread("animator", animate, 30, 0x4000, THREAD_ATTR_USER, NULL);
    sceKernelStartThread(animator, 0, NULL);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceKernelSignalSema(wanted, 1);
        sceKernelWaitSema(ready, 1, NULL);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: cache-no-writeback
        case_end_frame();
    }
    return 0;
}
