/* G3: is correct. Its singular matrix flattens a shadow onto the floor, in view and out of it. */
#include "tests/cases/geometry/shapes.h"

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        look_ahead(1);
        for (int i = 0; i < 2; i++) {
            ScePspFMatrix4 shadow = {
                {1, 0, 0, 0}, {0, 0, -1, 0}, {0, 0, 1, 0}, {(float)(20 * i), -1, -4, 1}};
            sceGumLoadMatrix(&shadow);
            sceGumDrawArray(GU_TRIANGLES, FLAT_3D, 3, NULL, triangle(0, 0));
        }
        case_end_frame();
    }
    return 0;
}
