/* S6: swaps buffers while its list is still open, and draws on. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
#ifndef REPAIRED
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers(); // cited: sync-draw-to-display
#endif
        struct flat_vertex *triangle = sceGuGetMemory(3 * sizeof *triangle);
        make_triangles(triangle, 1, frame);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle); // expect: sync-draw-to-display
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
#ifdef REPAIRED
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
#endif
    }
    return 0;
}
