/* Points the GE everywhere: at nothing, at the kernel, and across the ends of RAM, of VRAM and of
 * the recorder's own memory. With an argument of 1 it then waits for a list that never ends. */
#include "tests/recorder/programs/stage.h"

#include "recorder/common/ge_ops.h"

static void point_at(u32 address)
{
    const void *pointer = (const void *)address;

    stage_texture(GU_PSM_8888, 512, pointer);
    sceGuSendCommandi(GE_TEXTURE_SIZE_0, 0x0f0f); /* 32768 x 32768 */
    sceGuClutLoad(63, pointer);
    stage_draw_square(0, 0);
    sceGuDisable(GU_TEXTURE_2D);
    sceGuDrawArray(GU_POINTS, GU_VERTEX_32BITF | GU_TRANSFORM_2D, 9000, NULL, pointer);
    sceGuDrawArray(GU_POINTS, GU_VERTEX_8BIT | GU_INDEX_16BIT, 9000, pointer, pointer);
    sceGuCopyImage(GU_PSM_8888, 0, 0, 64, 64, 512, (void *)pointer, 0, 0, 64, VRAM(0x1ff000));
}

int main(int argc, char **argv)
{
    static const u32 addresses[] = {0x00000010, 0x03fffff0, 0x041ffff0, 0x047ffff0,
                                    0x08000000, 0x087ffff0, 0x0ffffff0};
    u32 stack = (u32)__builtin_frame_address(0) & ~0xfU;

    case_init();
    case_begin_frame();
    for (unsigned i = 0; i < sizeof addresses / sizeof addresses[0]; i++)
        point_at(addresses[i]);
    point_at(stack);
    point_at(stack - 0x80000);
    sceKernelDcacheWritebackRange(NULL, 0x7fffffff);
    sceKernelDcacheWritebackRange(case_list, -1U);
    if (stage_number(argc, argv) == 1)
        sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
    case_end_frame();
    return 0;
}
