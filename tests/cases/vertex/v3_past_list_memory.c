/* V3: takes memory in its list for one sprite, and draws two. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define COUNT 2
#else
#define COUNT 4
#endif

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_SPRITES, SPRITE_TYPE, COUNT, NULL,
                       sprite(40, 40)); // expect-error: vertex-range "holds 2"
        case_end_frame();
    }
    return 0;
}
