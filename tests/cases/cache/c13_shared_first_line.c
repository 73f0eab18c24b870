/* C13: keeps changing a variable in the cache line where its sceGu list starts. */
#include "tests/cases/shapes.h"

// modes: cache=on
static struct {
    volatile unsigned ticks;
#ifdef REPAIRED
    unsigned LINE_ALIGNED list[256];
#else
    unsigned __attribute__((aligned(16))) list[256];
#endif
} LINE_ALIGNED game;

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, game.list); // expect-error: cache-dirty-overwrite
        sceGuClear(GU_COLOR_BUFFER_BIT);
        game.ticks++;
        case_end_frame();
    }
    return 0;
}
