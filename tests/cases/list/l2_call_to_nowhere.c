/* L2: calls a list through a null pointer. */
#include "tests/cases/geometry/shapes.h"

// outcome: hang
#ifdef REPAIRED
#define LIST called
#else
#define LIST NULL
#endif

static unsigned int __attribute__((aligned(64))) called[64];

int main(void)
{
    case_init();
    sceGuStart(GU_CALL, called);
    sceGuShadeModel(GU_FLAT);
    sceGuFinish();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        case_begin_frame();
        sceGuCallList(LIST); // expect-error: list-broken "no memory"
        case_end_frame();
    }
    return 0;
}
