/* C5: patches a hand-built list every frame, and enqueues it itself. */
#include "tests/cases/shapes.h"

enum { AMBIENT_COLOR = 0x55, FINISH = 0x0f, END = 0x0c };

static unsigned LINE_ALIGNED commands[] = {AMBIENT_COLOR << 24, FINISH << 24, END << 24};

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        commands[0] = AMBIENT_COLOR << 24 | (unsigned)(frame + 1);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(commands, sizeof commands);
#endif
        sceGeListEnQueue(commands, NULL, -1, NULL); // expect: cache-no-writeback "commands"
        sceGeDrawSync(0);
        case_begin_frame();
        case_end_frame();
    }
    return 0;
}
