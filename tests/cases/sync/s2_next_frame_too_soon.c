/* S2: prepares the next frame's vertices between sceGuFinish and sceGuSync. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    make_triangles(triangle, 1, 0);
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: sync-in-flight-write
        sceGuFinish();
#ifdef REPAIRED
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
#endif
        make_triangles(triangle, 1, frame + 1);
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT); // cited: sync-in-flight-write
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
    }
    return 0;
}
