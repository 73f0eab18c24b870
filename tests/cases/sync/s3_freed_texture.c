/* S3: frees a texture and reuses its memory before sceGuSync. */
#include "tests/cases/shapes.h"

enum { BYTES = 32 * 32 * 4 };

int main(void)
{
    case_init();
    unsigned *texture = memalign(64, BYTES);
    paint(texture, 32, 32, 32, 0);
    sceKernelDcacheWritebackAll();
    case_begin_frame();
    enable_texturing(GU_PSM_8888, GU_FALSE);
    sceGuTexImage(0, 32, 32, 32, texture);
    sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                   sprite(32, 32)); // expect: sync-in-flight-write
    sceGuFinish();
#ifdef REPAIRED
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
#endif
    free(texture); // cited: sync-in-flight-write
    unsigned *next = memalign(64, BYTES);
    paint(next, 32, 32, 32, 3);
    sceKernelDcacheWritebackRange(next, BYTES);
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    sceDisplayWaitVblankStart();
    sceGuSwapBuffers();
    return 0;
}
