/* K7: textures from a render target. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    void *back_buffer = NULL;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuDrawBufferList(GU_PSM_8888, (void *)CASE_FREE_VRAM, 128);
        sceGuScissor(0, 0, 128, 128);
        sceGuDisable(GU_TEXTURE_2D);
        sceGuClear(GU_COLOR_BUFFER_BIT);
        struct flat_vertex *triangle = sceGuGetMemory(3 * sizeof *triangle);
        make_triangles(triangle, 1, frame);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, triangle);

        sceGuDrawBufferList(GU_PSM_8888, back_buffer, 512);
        sceGuScissor(0, 0, 480, 272);
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 128, 128, 128, FREE_VRAM);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(128, 128));
        sceGuFinish();
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
        sceDisplayWaitVblankStart();
        back_buffer = sceGuSwapBuffers();
    }
    return 0;
}
