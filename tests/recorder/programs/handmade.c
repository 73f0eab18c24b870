/* Lists built by hand through the cache, as pspgl builds them: two in flight, a jump, a stall
 * address, and peeks in place of a wait. */
#include "tests/recorder/programs/stage.h"

#include "recorder/common/ge_ops.h"

static u32 __attribute__((aligned(64))) first[32], rest[32], second[32];
static corner __attribute__((aligned(64))) squares[3][2];

static u32 *point(u32 *at, ge_op op, const void *address)
{
    *at++ = ge_word(GE_BASE, (u32)address >> 8 & 0xf0000);
    *at++ = ge_word(op, (u32)address);
    return at;
}

static u32 *draw(u32 *at, const corner *corners)
{
    *at++ = ge_word(GE_VERTEX_TYPE, CORNER_TYPE);
    at = point(at, GE_VERTEX_ADDRESS, corners);
    *at++ = ge_word(GE_PRIM, GE_SPRITES << 16 | 2);
    return at;
}

static void finish(u32 *at)
{
    at[0] = ge_word(GE_FINISH, 0);
    at[1] = ge_word(GE_END, 0);
}

static void build(int frame, u32 buffer)
{
    u32 *at = first;

    squares[0][1] = (corner){0, 0, 0xff203040, CASE_WIDTH, CASE_HEIGHT, 0};
    stage_square(squares[1], frame, 0);
    stage_square(squares[2], frame, 1);
    *at++ = ge_word(GE_COLOR_BUFFER_ADDRESS, buffer);
    point(draw(at, squares[0]), GE_JUMP, rest);
    finish(draw(rest, squares[1]));
    finish(draw(second, squares[2]));
    sceKernelDcacheWritebackAll();
}

int main(int argc, char **argv)
{
    case_init();
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        u32 buffer = frame % 2 ? CASE_SHOWN_BUFFER : CASE_DRAW_BUFFER;
        build(frame, buffer);
        int stalled = sceGeListEnQueue(first, first + 1, -1, NULL);
        int last = sceGeListEnQueue(second, NULL, -1, NULL);
        sceGeListUpdateStallAddr(stalled, NULL);
        while (sceGeListSync(last, 1) != PSP_GE_LIST_DONE)
            sceKernelDelayThread(100);
        sceDisplaySetFrameBuf(VRAM(buffer), CASE_STRIDE, GU_PSM_8888, PSP_DISPLAY_SETBUF_NEXTFRAME);
        sceDisplayWaitVblankStart();
    }
    return 0;
}
