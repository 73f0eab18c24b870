/* Call lists of both kinds, a send list, and a bounding box that is off screen every other frame.
 */
#include "tests/recorder/programs/stage.h"

static u32 __attribute__((aligned(64))) called[256], signalled[256], sent[256];
static u32 __attribute__((aligned(64))) outer_tile[TILE * TILE], inner_tile[TILE * TILE];
static PspGeContext __attribute__((aligned(64))) context;

static void build(int kind, u32 *list, int frame, int row)
{
    sceGuStart(kind, list);
    if (kind == GU_SEND)
        sceGuDisable(GU_TEXTURE_2D); /* the context undoes this */
    stage_draw_square(frame, row);
    sceGuFinish();
}

/* The texture that the last square gets depends on a jump that only the GE can decide. */
static void draw_boxed(int frame)
{
    float *box = sceGuGetMemory(8 * 3 * sizeof *box);
    corner *inside = sceGuGetMemory(2 * sizeof *inside);

    for (int i = 0; i < 8 * 3; i++)
        box[i] = (i / 3 >> i % 3 & 1 ? 0.2F : -0.2F) + (i % 3 == 0 && frame % 2 ? 5.0F : 0);
    stage_square(inside, frame, 3);
    stage_texture(GU_PSM_8888, TILE, outer_tile);
    sceGuBeginObject(GU_VERTEX_32BITF, 8, NULL, box);
    stage_texture(GU_PSM_8888, TILE, inner_tile);
    stage_draw(inside);
    sceGuEndObject();
    stage_draw_square(frame, 4);
}

int main(int argc, char **argv)
{
    case_init();
    stage_paint(UNCACHED(outer_tile), 0);
    stage_paint(inner_tile, 100);
    gescope_declare_uncached(outer_tile, sizeof outer_tile);
    sceKernelDcacheWritebackRange(inner_tile, sizeof inner_tile);
    build(GU_CALL, called, 0, 0);

    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        sceGuCallMode(GU_CALL_SIGNAL);
        build(GU_CALL, signalled, frame, 1);
        build(GU_SEND, sent, frame, 2);

        case_begin_frame();
        draw_boxed(frame);
        stage_texture(GU_PSM_8888, TILE, inner_tile);
        sceGuCallList(signalled);
        sceGuCallMode(GU_CALL_NORMAL);
        sceGuCallList(called);
        sceGuFinish();
        sceGuSendList(GU_TAIL, sent, &context);
        sceGuSync(GU_SYNC_SEND, GU_SYNC_WAIT);

        sceGuStart(GU_DIRECT, case_list);
        stage_draw_square(frame, 5);
        case_end_frame();
    }
    return 0;
}
