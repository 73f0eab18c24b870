/* C3: has a cache instruction of its own, which the recorder cannot see. */
#include "tests/cases/shapes.h"

// modes: cache=off
static struct flat_vertex LINE_ALIGNED triangle[3];

/* Writes back one line, if it is ever called. */
__attribute__((used, noinline)) void write_back_line(const void *line)
{
    __asm__ volatile(".set push; .set mips3; cache 0x1a, 0(%0); .set pop" : : "r"(line));
}

void (*volatile line_writer)(const void *);

int main(void)
{
    case_init();
    line_writer = write_back_line;
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        make_triangles(triangle, 1, frame);
#ifdef REPAIRED
        sceKernelDcacheWritebackRange(triangle, sizeof triangle);
#endif
        case_begin_frame();
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL,
                       triangle); // expect: cache-no-writeback "of its own"
        case_end_frame();
    }
    return 0;
}
