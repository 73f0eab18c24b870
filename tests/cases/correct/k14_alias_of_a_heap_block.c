/* Writes a heap block through its uncached alias, but passes sceGu the cached pointer. No symbol
 * ties the alias to the block, so the finding states the doubt and the way to settle it. */
#include "tests/cases/shapes.h"

int main(void)
{
    case_init();
    struct flat_vertex *triangle = memalign(64, 64);
    sceKernelDcacheWritebackInvalidateAll();
#ifdef REPAIRED
    gescope_declare_uncached(triangle, 64);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(UNCACHED(triangle), 1, frame);
        case_begin_frame();
        const int type = FLAT_TYPE;
        sceGuDrawArray(GU_TRIANGLES, type, 3, 0,
                       triangle); // expect-warning: cache-no-writeback "uncached"
        case_end_frame();
    }
    return 0;
}
