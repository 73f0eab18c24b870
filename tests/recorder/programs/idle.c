/* Prints the instructions that each kind of hooked call takes, for comparison between a build with
 * the recorder and one without: "name total calls slowest". */
#include "tests/recorder/programs/stage.h"

#include <rig.h>

enum { CALLS = 120 };

#define MEASURE(name, before, call, after)                    \
    do {                                                      \
        unsigned total = 0, slowest = 0;                      \
        for (int i = 0; i < CALLS; i++) {                     \
            before;                                           \
            unsigned start = rigInstructions();               \
            call;                                             \
            unsigned taken = rigInstructions() - start;       \
            after;                                            \
            total += taken;                                   \
            slowest = taken > slowest ? taken : slowest;      \
        }                                                     \
        printf("%s %u %u %u\n", name, total, CALLS, slowest); \
    } while (0)

static void on_finish(int id, void *argument)
{
    (void)id;
    (void)argument;
}

static void measure_lists(void)
{
    static const u32 __attribute__((aligned(16))) empty[] = {0x0f000000, 0x0c000000};
    static PspGeCallbackData handlers = {.finish_func = on_finish};
    int id = 0;

    MEASURE("sceGeListEnQueue", , sceGeListEnQueue(empty, NULL, -1, NULL), sceGeDrawSync(0));
    MEASURE("sceGeListUpdateStallAddr", id = sceGeListEnQueue(empty, (void *)empty, -1, NULL),
            sceGeListUpdateStallAddr(id, NULL), sceGeDrawSync(0));
    MEASURE("sceGeDrawSync", , sceGeDrawSync(0), );
    MEASURE("sceDisplayWaitVblankStart", , sceDisplayWaitVblankStart(), );
    MEASURE("sceDisplaySetFrameBuf", , sceDisplaySetFrameBuf(VRAM(0), CASE_STRIDE, 3, 1), );
    MEASURE("sceGeSetCallback", , id = sceGeSetCallback(&handlers), sceGeUnsetCallback(id));
}

static void measure_heap(void)
{
    void *block;

    free(malloc(1)); /* the first use sets the heap up */
    MEASURE("malloc", , block = malloc(100), free(block));
    MEASURE("calloc", , block = calloc(10, 10), free(block));
    MEASURE("memalign", , block = memalign(16, 100), free(block));
    MEASURE("realloc", block = malloc(100), block = realloc(block, 90), free(block));
    MEASURE("free", block = malloc(100), free(block), );
}

int main(void)
{
    static u32 __attribute__((aligned(64))) words[32];

    case_init();
    for (int frame = 0; frame < 2; frame++) {
        case_begin_frame();
        stage_draw_square(frame, 0);
        case_end_frame();
    }
    case_begin_frame();
    MEASURE("sceGuDepthFunc", , sceGuDepthFunc(GU_LESS), );
    case_end_frame();
    MEASURE("sceKernelDcacheWritebackRange", , sceKernelDcacheWritebackRange(words, 64), );
    MEASURE("sceDmacMemcpy", , sceDmacMemcpy(words, words + 16, 64), );
    measure_lists();
    measure_heap();
    return 0;
}
