/* K6: writes back after sceGuDrawArray in GU_SEND and GU_CALL lists, before they are sent. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED call_list[256];
static unsigned LINE_ALIGNED send_list[256];
static struct flat_vertex LINE_ALIGNED triangle[3];
static struct flat_vertex LINE_ALIGNED row[8 * 3];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_CALL, call_list);
        make_triangles(triangle, 1, frame);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
        sceGuFinish();

        sceGuStart(GU_SEND, send_list);
        make_triangles(row, 8, frame + 8);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 8 * 3, NULL, row);
        sceGuFinish();

        case_begin_frame();
        sceGuCallList(call_list);
        sceGuFinish();
        sceKernelDcacheWritebackRange(row, sizeof row);
        sceGuSendList(GU_TAIL, send_list, NULL);
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
    }
    return 0;
}
