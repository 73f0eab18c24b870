/* G3: is correct. An object grows from a scale of 0. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        float size = (float)frame / 4;
        sceGumLoadIdentity();
        sceGumScale(&(ScePspFVector3){size, size, size});
        sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        case_end_frame();
    }
    return 0;
}
