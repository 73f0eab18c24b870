/* G3: never sets a scissor. The twin sets it after one harmless clear, as SDL does. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    sceGuInit();
    sceGuStart(GU_DIRECT, case_list);
    sceGuDrawBuffer(GU_PSM_8888, (void *)CASE_DRAW_BUFFER, CASE_STRIDE);
    sceGuClear(GU_COLOR_BUFFER_BIT);
#ifdef REPAIRED
    sceGuScissor(0, 0, CASE_WIDTH, CASE_HEIGHT);
    sceGuEnable(GU_SCISSOR_TEST);
#endif
    flat_vertex *corners = rectangle(8, 8, 64, 64, 0xff00ffff);
    sceGuDrawArray(GU_SPRITES, FLAT_2D, 2, NULL, corners); // expect-warning: state-degenerate
    case_end_frame();
    return 0;
}
