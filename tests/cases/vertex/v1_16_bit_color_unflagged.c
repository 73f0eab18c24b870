/* V1: leaves a 16-bit colour out of the type of a sprite in its list. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define TYPE (GU_COLOR_4444 | SPRITE_TYPE)
#else
#define TYPE (SPRITE_TYPE)
#endif

struct vertex {
    unsigned short u, v, color;
    short x, y, z;
};

int main(void)
{
    case_init();
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        struct vertex *corners = sceGuGetMemory(2 * sizeof *corners);
        corners[0] = (struct vertex){0, 0, 0xf0ff, 30, 40, 0};
        corners[1] = (struct vertex){16, 16, 0xf0ff, 90, 80, 0};
        sceGuDrawArray(GU_SPRITES, TYPE, 2, NULL, corners); // expect: vertex-layout "GU_COLOR_4444"
        case_end_frame();
    }
    return 0;
}
