/* A scene that never changes: 500 textured draws, in the same way every frame. */
#include "tests/recorder/programs/stage.h"

enum { DRAWS = 500 };

static u32 __attribute__((aligned(64))) tile[TILE * TILE];
static corner __attribute__((aligned(64))) squares[DRAWS][2];

int main(int argc, char **argv)
{
    case_init();
    stage_paint(tile, 0);
    for (int i = 0; i < DRAWS; i++)
        stage_square(squares[i], i, i % 6);
    sceKernelDcacheWritebackAll();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        case_begin_frame();
        stage_texture(GU_PSM_8888, TILE, tile);
        for (int i = 0; i < DRAWS; i++)
            stage_draw(squares[i]);
        case_end_frame();
    }
    return 0;
}
