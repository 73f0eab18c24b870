/* The program that tests/unit/program_test.c asks questions about. */
#include "tests/program/subject.h"

#include "recorder/common/fingerprint.h"

#include <pspge.h>
#include <pspkernel.h>

PSP_MODULE_INFO("subject", 0, 1, 0);

#define APART __attribute__((noipa))
#define UNCACHED 0x40000000u
#define PROBE(name, pointer) sceGeListUpdateStallAddr(HERE(name), pointer)
#define NO_TAIL_CALL() __asm__ volatile("")

#ifdef EDITED
enum { SHADE = 0x21 };
#else
enum { SHADE = 0x20 };
#endif

struct point {
    short x, y, z;
};

typedef struct {
    float uv[2];
    unsigned color;
    struct point position;
} Vertex;

struct mesh {
    int count;
    Vertex vertices[4];
    int flags;
};

extern char _ftext[], _etext[];

Vertex triangle[3];
struct mesh meshes[2];
Vertex *loaded;
const unsigned ramp[4] = {1, 2, 3, 4};
const unsigned *palette = ramp;
unsigned by_or[16], by_helper[16], by_offset[16], cached_only[16];
static char arena[256];

APART static void on_stack(void)
{
    Vertex quad[4];
    PROBE(CASE_LOCAL, opaque(quad));
    NO_TAIL_CALL();
}

APART static void behind_pointers(void)
{
    static Vertex kept[5];
    PROBE(CASE_STATIC, kept);
    Vertex *made = opaque(arena);
    made->color = SHADE;
    PROBE(CASE_POINTER, made);
    PROBE(CASE_GLOBAL_POINTER, loaded);
    PROBE(CASE_UNTYPED, opaque(arena + 128));
    NO_TAIL_CALL();
}

__attribute__((always_inline)) static inline void inner(void)
{
    PROBE(CASE_INLINED, 0);
    NO_TAIL_CALL();
}

APART static void with_alloca(unsigned size)
{
    PROBE(CASE_ALLOCA, __builtin_alloca(size));
    NO_TAIL_CALL();
}

APART static void with_huge_frame(void)
{
    char scratch[70000];
    PROBE(CASE_HUGE_FRAME, scratch);
    NO_TAIL_CALL();
}

APART static void through_libraries(void)
{
    glEnd(HERE(CASE_THROUGH_GL), 0);
    SDL_RenderPresent(HERE(CASE_THROUGH_SDL), 0);
    NO_TAIL_CALL();
}

APART static void display(void)
{
    glEnd(HERE(CASE_CALLBACK), 0);
    NO_TAIL_CALL();
}

APART static unsigned *uncached(void *pointer)
{
    return (unsigned *)((unsigned)pointer | UNCACHED);
}

APART static void fill(int count)
{
    unsigned *alias = (unsigned *)((unsigned)by_or | UNCACHED);
    for (int i = 0; i < 16; i++)
        *alias++ = count;
    uncached(by_helper)[count] = 1;
    ((unsigned *)((unsigned)by_offset + UNCACHED))[count] = 2;
    cached_only[count] = *palette;
    triangle[count].uv[0] = 512.0f; /* the same bits as the uncached address of VRAM */
    ((volatile unsigned *)0x44100000)[count] = 3;
}

APART static unsigned *flushed(void *pointer)
{
    sceKernelDcacheWritebackInvalidateRange(pointer, 64);
    return (unsigned *)((unsigned)pointer | UNCACHED);
}

APART static unsigned *flushed_another(void *pointer, void *other)
{
    sceKernelDcacheWritebackInvalidateRange(other, 64);
    return (unsigned *)((unsigned)pointer | UNCACHED);
}

/* Never run, since Unicorn knows none of these: max, lv.q, vadd.q, a writeback and a prefetch. */
APART static void allegrex(void)
{
    __asm__ volatile(".word 0x0085102c, 0xd8800000, 0x60008080, 0xbc9a0000, 0xbc9e0000");
}

/* The linker drops this, and leaves its lines at address 0, over those of a PRX's first code. */
void dropped(volatile int *counter);
void dropped(volatile int *counter)
{
#pragma GCC unroll 128
    for (int i = 0; i < 128; i++) {
        counter[0]++;
        counter[1]++;
    }
}

int main(int argc, char **argv)
{
    static struct gescope_fingerprint fingerprint;
    gescope_fingerprint_take(&fingerprint, &module_info, _ftext, _etext);
    PROBE(CASE_FINGERPRINT, &fingerprint);
    PROBE(CASE_GLOBAL, &triangle[1]);
    PROBE(CASE_NESTED, &meshes[1].vertices[1]);
    loaded = opaque(arena + 64);
    on_stack();
    behind_pointers();
    inner();
    with_alloca(100);
    with_huge_frame();
    through_libraries();
    glutMainLoop(display);
    if (argc) {
        fill(argc);
        flushed_another(flushed(argv), *argv);
        allegrex();
    }
    return 0;
}
