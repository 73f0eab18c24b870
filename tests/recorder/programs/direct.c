/* A direct list. Its palette, projection and state are set only once, before the first frame. */
#include "tests/recorder/programs/stage.h"

static u32 __attribute__((aligned(64))) palette[256];
static u8 __attribute__((aligned(64))) texels[TILE * TILE];
static const u16 __attribute__((aligned(16))) indices[] = {7, 5, 6};

static void set_up(void)
{
    for (int i = 0; i < 256; i++)
        palette[i] = 0xff000000 | (u32)(i * 0x010305);
    for (int i = 0; i < TILE * TILE; i++)
        texels[i] = (u8)(i / 4);
    sceKernelDcacheWritebackAll();

    sceGuStart(GU_DIRECT, case_list);
    sceGuClutMode(GU_PSM_8888, 0, 0xff, 0);
    sceGuClutLoad(256 / 8, palette);
    stage_texture(GU_PSM_T8, TILE, texels);
    sceGuEnable(GU_DEPTH_TEST);
    sceGumMatrixMode(GU_PROJECTION);
    sceGumOrtho(-2, 2, -1.5F, 1.5F, -1, 1);
    sceGumMatrixMode(GU_MODEL);
    sceGumUpdateMatrix();
    sceGuFinish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
}

int main(int argc, char **argv)
{
    corner *square = memalign(16, 2 * sizeof *square);
    float(*mesh)[5] = calloc(8, sizeof *mesh);

    case_init();
    set_up();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        stage_square(square, frame, 0);
        sceKernelDcacheWritebackRange(square, 2 * sizeof *square);
        mesh[5][0] = mesh[5][2] = mesh[6][1] = mesh[6][3] = 1;
        mesh[7][2] = -0.01F * (float)frame;
        sceKernelDcacheWritebackRange(mesh, 8 * sizeof *mesh);

        case_begin_frame();
        stage_draw(square);
        stage_draw_square(frame, 1);
        sceGumRotateZ(0.05F);
        sceGumDrawArray(GU_TRIANGLES, GU_TEXTURE_32BITF | GU_VERTEX_32BITF | GU_INDEX_16BIT, 3,
                        indices, mesh);
        case_end_frame();
    }
    free(square);
    free(mesh);
    return 0;
}
