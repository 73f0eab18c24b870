/* V1: declares texture coordinates that its heap vertices do not have. */
#include "tests/cases/shapes.h"

#ifdef REPAIRED
#define TYPE (FLAT_TYPE)
#else
#define TYPE (GU_TEXTURE_32BITF | FLAT_TYPE)
#endif

int main(void)
{
    case_init();
    struct flat_vertex *triangles = malloc(12 * sizeof *triangles);
    make_triangles(triangles, 4, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, TYPE, 12, NULL, triangles); // expect: vertex-layout "16"
        case_end_frame();
    }
    return 0;
}
