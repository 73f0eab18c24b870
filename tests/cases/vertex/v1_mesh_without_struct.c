/* V1: leaves the texture coordinates out of the type of a mesh that has no struct. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define TYPE (GU_TEXTURE_32BITF | GU_VERTEX_32BITF)
#else
#define TYPE (GU_VERTEX_32BITF)
#endif

enum { COUNT = 24 };
static float ribbon[COUNT * 5];

int main(void)
{
    case_init();
    for (int n = 0; n < COUNT; n++) {
        int pair = n / 2;
        float along = (float)pair / COUNT;
        float vertex[] = {along, (float)(n % 2), along * 3 - 0.7F,
                          sinf(along * 9) / 3 + (float)(n % 2) / 5, -0.25F};
        memcpy(&ribbon[n * 5], vertex, sizeof vertex);
    }
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLE_STRIP, TYPE, COUNT, NULL,
                       ribbon); // expect-warning: vertex-layout "GU_TEXTURE_32BITF"
        case_end_frame();
    }
    return 0;
}
