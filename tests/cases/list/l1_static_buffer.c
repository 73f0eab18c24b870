/* L1: outgrows a static list buffer. */
#include "tests/cases/geometry/shapes.h"

#ifdef REPAIRED
#define WORDS 640
#else
#define WORDS 256
#endif
#define SPELT(number) #number
#define STRING(number) SPELT(number)

/* The room behind the list keeps the overflow from harming the program. */
__asm__(".pushsection .bss; .balign 64; .globl list; .type list, @object; list:"
        ".size list, 4 * " STRING(WORDS) "; .space 4096; .popsection");
extern unsigned int list[WORDS];

int main(void)
{
    case_init();
    for (int frame = 0; frame < CASE_FRAMES; frame++) {
        sceGuStart(GU_DIRECT, list); // cited: list-overflow
        for (unsigned i = 0; i < 300; i++)
            sceGuAmbient(i); // expect-error: list-overflow "1024-byte"
        case_end_frame();
    }
    return 0;
}
