/* K4: invalidates a used buffer, then fills it anew and writes it back. Many bytes stay as they
 * were. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED texture[32 * 32];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        memset(texture, 0xff, sizeof texture);
        sceKernelDcacheInvalidateRange(texture, sizeof texture);
        paint(texture, 32, 32, 32, frame);
        sceKernelDcacheWritebackRange(texture, sizeof texture);
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
