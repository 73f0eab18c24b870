/* Writes a palette through its uncached alias, but passes sceGu the cached pointer. The alias
 * is in the code, so this is only a note, and declaring the range silences it. */
#include "tests/cases/shapes.h"

static unsigned char LINE_ALIGNED image[32 * 32];
static unsigned LINE_ALIGNED palette[256];

int main(void)
{
    case_init();
    for (int i = 0; i < 32 * 32; i++)
        image[i] = (unsigned char)(i % 32 + i / 32);
    sceKernelDcacheWritebackAll();
#ifdef REPAIRED
    gescope_declare_uncached(palette, sizeof palette);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(UNCACHED(palette), 256, 1, 256, frame);
        case_begin_frame();
        sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
        sceGuClutLoad(256 / 8, palette); // expect-note: cache-no-writeback "uncached"
        enable_texturing(GU_PSM_T8, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, image);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
