/* V1: puts the colour last in words that have no struct. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
enum { COLOR, X, Y };
#else
enum { X, Y, COLOR = 3 };
#endif

static unsigned words[3][4];

int main(void)
{
    case_init();
    static const float corners[3][2] = {{40, 200}, {240, 30}, {400, 220}};
    for (int n = 0; n < 3; n++) {
        words[n][COLOR] = 0xff000000 | 0xffU << 8 * n;
        memcpy(&words[n][X], corners[n], sizeof corners[n]);
    }
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL,
                       words); // expect: vertex-layout "u32 color; float x, y, z;"
        case_end_frame();
    }
    return 0;
}
