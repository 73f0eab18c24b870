/* Uses every call of gescope.h. It asks for two frames during frame 4, and fails if they do not
 * come when they should. */
#include "tests/recorder/programs/stage.h"

int main(int argc, char **argv)
{
    corner *square = malloc(10 * sizeof *square);
    void *gone = malloc(333);
    int captured = 0;

    free(gone);
    gescope_name_buffer(square, 2 * sizeof *square, "first name");
    gescope_name_buffer(square, 2 * sizeof *square, "hero");
    gescope_declare_uncached(square, 2 * sizeof *square);
    sceKernelDcacheWritebackInvalidateAll();
    case_init();
    gescope_push_group("never closed");
    for (int frame = 0; frame < stage_number(argc, argv); frame++) {
        if (frame == 4)
            gescope_capture(2);
        captured |= gescope_is_capturing() << frame;
        stage_square(UNCACHED(square), frame, 0);
        case_begin_frame();
        gescope_push_group("world");
        gescope_push_group("actors");
        stage_draw(square);
        gescope_pop_group();
        gescope_pop_group();
        gescope_pop_group();
        case_end_frame();
    }
    free(square);
    return captured != (1 << 5 | 1 << 6);
}
