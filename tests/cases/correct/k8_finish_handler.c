/* K8: learns from its finish handler that the GE is done, and only then reuses its vertices. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];
static SceUID done;

static void on_finish(int id)
{
    (void)id;
    sceKernelSignalSema(done, 1);
}

int main(void)
{
    case_init();
    done = sceKernelCreateSema("done", 0, 0, 1, NULL);
    sceGuSetCallback(GU_CALLBACK_FINISH, on_finish);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        sceGuFinish();
        sceKernelWaitSema(done, 1, NULL);
        sceGuSwapBuffers();
    }
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    return 0;
}
