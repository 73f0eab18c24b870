/* C10: writes everything back between sending a GU_SEND list and waiting for it. */
#include "tests/cases/shapes.h"

static struct flat_vertex LINE_ALIGNED triangle[3];

int main(void)
{
    case_init();
    void *hidden = (void *)CASE_DRAW_BUFFER;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
        sceGuStart(GU_SEND, case_list);
        sceGuDrawBufferList(GU_PSM_8888, hidden, CASE_STRIDE);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // cited: cache-late-writeback
        sceGuFinish();
#ifdef REPAIRED
        sceKernelDcacheWritebackAll();
#endif
        sceGuSendList(GU_TAIL, case_list, NULL);
        sceKernelDcacheWritebackAll(); // expect: cache-late-writeback
        sceGuSync(GU_SYNC_SEND, GU_SYNC_WAIT);
        sceDisplayWaitVblankStart();
        hidden = sceGuSwapBuffers();
    }
    return 0;
}
