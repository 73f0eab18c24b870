/* T4: textures from the pixels behind the 8-byte header of a file. */
#include "tests/cases/images.h"

#ifdef REPAIRED
#define HEADER_WORDS 4
#else
#define HEADER_WORDS 2
#endif

static unsigned TEXTURE_ALIGNED file[HEADER_WORDS + 64 * 64];

int main(void)
{
    case_init();
    picture_8888(file + HEADER_WORDS, 64, 64, 64);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 64, 64, 64,
                      file + HEADER_WORDS); // expect-error: texture-unaligned "8 bytes"
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(64, 64));
        case_end_frame();
    }
    return 0;
}
