/* Reads 8 MiB in every frame: eight 512x512 textures, each different in every block. */
#include "tests/recorder/programs/stage.h"

enum { TEXTURES = 8, SIDE = 512, STEP = 64 };

static u32 __attribute__((aligned(64))) textures[TEXTURES][SIDE * SIDE];

int main(int argc, char **argv)
{
    case_init();
    for (u32 i = 0; i < TEXTURES * SIDE * SIDE; i += STEP)
        textures[i / (SIDE * SIDE)][i % (SIDE * SIDE)] = 0xff000000 | i * 0x9e3779U;
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        case_begin_frame();
        for (int i = 0; i < TEXTURES; i++) {
            corner *corners = sceGuGetMemory(2 * sizeof *corners);
            corners[0] = (corner){0, SIDE - CASE_HEIGHT, 0xffffffff, (short)(i * 60), 0, 0};
            corners[1] = (corner){60, SIDE, 0xffffffff, (short)(i * 60 + 60), CASE_HEIGHT, 0};
            stage_texture(GU_PSM_8888, SIDE, textures[i]);
            stage_draw(corners);
        }
        case_end_frame();
    }
    return 0;
}
