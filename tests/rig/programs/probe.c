/* Shows from the inside how the machine behaves. argv[1] names the part to print. */
#include "tests/cases/case.h"

#include <rig.h>

#define UNCACHED(pointer) ((volatile int *)((unsigned int)(pointer) | 0x40000000))

enum { WAY_WORDS = 8192 / sizeof(int) };

static volatile int __attribute__((aligned(64))) words[3 * WAY_WORDS];
static volatile int finished;

static void probe_cache(void)
{
    volatile int *ram = UNCACHED(words);
    words[0] = 1;
    int before = *ram;
    sceKernelDcacheWritebackRange((void *)&words[15], 1);
    int after = *ram;

    words[0] = 2;
    words[WAY_WORDS] = 1;
    int with_two_lines = *ram;
    words[2 * WAY_WORDS] = 1;
    int with_three_lines = *ram;

    words[0] = 3;
    sceKernelDcacheInvalidateRange((void *)words, 64);
    int invalidated = words[0];
    printf("written %d, written back %d, two ways %d, evicted %d, invalidated %d\n", before, after,
           with_two_lines, with_three_lines, invalidated);
}

static int count_to_two(SceSize size, void *name)
{
    for (int i = 1; size > 0 && i <= 2; i++) {
        printf("%s%d ", (char *)name, i);
        sceKernelDelayThread(1000);
    }
    return 0;
}

static void probe_threads(void)
{
    SceUID low = sceKernelCreateThread("low", count_to_two, 40, 4096, 0, NULL);
    SceUID high = sceKernelCreateThread("high", count_to_two, 20, 4096, 0, NULL);
    sceKernelStartThread(low, sizeof "low", "low");
    sceKernelStartThread(high, sizeof "high", "high");
    printf("main ");
    sceKernelWaitThreadEnd(low, NULL);
    printf("end\n");
}

static void on_finish(int id)
{
    finished = sceKernelGetThreadId() < 0 && sceKernelDelayThread(1) < 0 ? id : -1;
}

static void probe_ge(void)
{
    case_init();
    sceGuSetCallback(GU_CALLBACK_FINISH, on_finish);
    sceGuStart(GU_DIRECT, case_list);
    UNCACHED(words)[0] = 5;
    sceGuCopyImage(GU_PSM_8888, 0, 0, 1, 1, 16, (void *)words, 0, 0, 16, (void *)&words[16]);
    sceGuFinishId(7);
    int at_kick = UNCACHED(words)[16];
    while (!finished) {
    }
    printf("at the kick %d, in the end %d, interrupt %d\n", at_kick, UNCACHED(words)[16], finished);
}

/* Of three vertices, the middle one is changed after the writeback, and the last is not used. */
static void probe_truth(void)
{
    static float __attribute__((aligned(64))) vertices[3][3];
    static const unsigned char indices[] = {0, 1};
    case_init();
    case_begin_frame();
    vertices[0][0] = 1.1f;
    sceKernelDcacheWritebackAll();
    vertices[1][0] = vertices[2][0] = 1.1f;
    sceGuDrawArray(GU_POINTS, GU_VERTEX_32BITF | GU_INDEX_8BIT, 2, indices, vertices);
    case_end_frame();
    printf("stale draw=1 kind=vertices address=0x0%x size=4\n", (unsigned int)vertices[1]);
}

static void probe_files(void)
{
    int file = sceIoOpen("out", PSP_O_WRONLY | PSP_O_CREAT | PSP_O_EXCL, 0777);
    if (file < 0) {
        printf("open %x\n", file);
        return;
    }
    int first = sceIoWrite(file, "abcd", 4);
    printf("write %x %x\n", first, sceIoWrite(file, "efgh", 4));
}

static void probe_buttons(void)
{
    for (int i = 0; i < 4; i++) {
        SceCtrlData pad;
        sceCtrlPeekBufferPositive(&pad, 1);
        printf("%x,", pad.Buttons);
        sceDisplayWaitVblankStart();
    }
}

static __attribute__((noinline)) unsigned int time_loop(int turns)
{
    unsigned int start = rigInstructions();
    __asm__ volatile(".set noreorder\n1: addiu %0, %0, -1\nbnez %0, 1b\nnop\n.set reorder"
                     : "+r"(turns));
    return rigInstructions() - start;
}

static void probe_count(void)
{
    printf("%u\n", time_loop(1000002) - time_loop(2));
}

static void read_kernel_memory(void)
{
    words[0] = *(volatile int *)0x08400000;
}

static void sync_an_open_list(void)
{
    case_init();
    case_begin_frame();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);
}

static void spin(void)
{
    while (!finished) {
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } probes[] = {
        {"cache", probe_cache}, {"threads", probe_threads},    {"ge", probe_ge},
        {"truth", probe_truth}, {"files", probe_files},        {"buttons", probe_buttons},
        {"count", probe_count}, {"fault", read_kernel_memory}, {"hang", sync_an_open_list},
        {"spin", spin},
    };
    for (unsigned int i = 0; argc > 1 && i < sizeof probes / sizeof probes[0]; i++) {
        if (strcmp(argv[1], probes[i].name) == 0) {
            probes[i].run();
            return 0;
        }
    }
    return 1;
}
