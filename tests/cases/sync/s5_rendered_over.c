/* S5: renders into the bound texture between two draws from it, with no texture flush. */
#include "tests/cases/shapes.h"

static void fill_texture(unsigned color, void *screen)
{
    sceGuDrawBufferList(GU_PSM_8888, (void *)CASE_FREE_VRAM, 64);
    sceGuScissor(0, 0, 32, 32);
    sceGuClearColor(color);
    sceGuClear(GU_COLOR_BUFFER_BIT); // cited: sync-no-texflush
    sceGuDrawBufferList(GU_PSM_8888, screen, CASE_STRIDE);
    sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
}

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        void *screen = (void *)(frame % 2 == 0 ? CASE_DRAW_BUFFER : CASE_SHOWN_BUFFER);
        case_begin_frame();
        fill_texture(0xff0000ff, screen);
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 64, FREE_VRAM);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        fill_texture(0xff00ff00, screen);
#ifdef REPAIRED
        sceGuTexFlush();
#endif
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL,
                       sprite(16, 16)); // expect: sync-no-texflush
        case_end_frame();
    }
    return 0;
}
