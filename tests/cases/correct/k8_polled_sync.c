/* K8: asks until the GE is done, and only then reuses its vertices. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        sceGuFinish();
        while (sceGuSync(GU_SYNC_FINISH, GU_SYNC_NOWAIT) != 0)
            sceKernelDelayThread(100);
        sceGuSwapBuffers();
    }
    return 0;
}
