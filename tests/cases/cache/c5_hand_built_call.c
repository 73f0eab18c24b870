/* C5: patches a hand-built list every frame, and calls it from a sceGu list. */
#include "tests/cases/shapes.h"

enum { AMBIENT_COLOR = 0x55, RETURN = 0x0b };

static unsigned LINE_ALIGNED commands[] = {AMBIENT_COLOR << 24, RETURN << 24};

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        commands[0] = AMBIENT_COLOR << 24 | (unsigned)(frame + 1);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(commands, sizeof commands);
#endif
        case_begin_frame();
        sceGuCallList(commands); // expect: cache-no-writeback "commands"
        case_end_frame();
    }
    return 0;
}
