/* K8: builds the next frame's list and vertices while the GE draws this one's. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED lists[2][256];
static struct flat_vertex LINE_ALIGNED buffers[2][4];

int main(void)
{
    case_init();
    for (int frame = 0; frame < 2 * CASE_FRAMES; frame++) {
        struct flat_vertex *triangle = buffers[frame % 2];
        make_triangles(triangle, 1, frame);
        sceKernelDcacheWritebackAll();
        sceGuStart(GU_SEND, lists[frame % 2]);
        void *target = (void *)(frame % 2 == 0 ? CASE_DRAW_BUFFER : CASE_SHOWN_BUFFER);
        sceGuDrawBufferList(GU_PSM_8888, target, CASE_STRIDE);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        sceGuFinish();
        if (frame != 0) {
            sceGuSync(GU_SYNC_SEND, GU_SYNC_WAIT);
            sceGuSwapBuffers();
        }
        sceGuSendList(GU_TAIL, lists[frame % 2], NULL);
    }
    sceGuSync(GU_SYNC_SEND, GU_SYNC_WAIT);
    return 0;
}
