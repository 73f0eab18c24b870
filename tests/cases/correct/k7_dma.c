/* K7: textures from what sceDmacMemcpy copied, into VRAM and into RAM in turn. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED image[32 * 32];
static unsigned LINE_ALIGNED in_ram[32 * 32];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        void *texture = frame % 2 == 0 ? in_ram : FREE_VRAM;
        paint(image, 32, 32, 32, frame);
        sceKernelDcacheWritebackRange(image, sizeof image);
        /* What the CPU wrote here is thrown away on purpose. */
        memset(texture, 0x55, sizeof image);
        sceKernelDcacheInvalidateRange(texture, sizeof image);
        sceDmacMemcpy(texture, image, sizeof image);
        case_begin_frame();
        enable_texturing(GU_PSM_8888, GU_FALSE);
        sceGuTexImage(0, 32, 32, 32, texture);
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, 2, NULL, sprite(32, 32));
        case_end_frame();
    }
    return 0;
}
