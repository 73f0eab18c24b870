/* C5: repaints the source of a sceGuCopyImage every frame. */
#include "tests/cases/shapes.h"

static unsigned LINE_ALIGNED image[32 * 32];

int main(void)
{
    case_init();
    void *vram = FREE_VRAM;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        paint(image, 32, 32, 32, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(image, sizeof image);
#endif
        case_begin_frame();
        sceGuCopyImage(GU_PSM_8888, 0, 0, 32, 32, 32, image, 0, 0, 32,
                       vram); // expect: cache-no-writeback
        sceGuTexSync();
        case_end_frame();
    }
    return 0;
}
