/* C13: clears a buffer through the cache, then lets the GE copy into it. */
#include "tests/cases/shapes.h"

// modes: cache=on
static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    paint(image, 32, 32, 32, 0);
    sceKernelDcacheWritebackAll();
    void *copy = memalign(64, sizeof image);
    memset(copy, 0, sizeof image);
#ifdef REPAIRED
    sceKernelDcacheWritebackInvalidateRange(copy, sizeof image);
#endif
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 32, 32, 32, image, 0, 0, 32,
                       copy); // expect: cache-dirty-overwrite
        sceGuTexSync();
        case_end_frame();
    }
    return 0;
}
