/* Start-up: the module's entry makes the main thread, which runs constructors and main. */
#include <pspkernel.h>
#include <rig.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ARGUMENTS = 16, DEFAULT_PRIORITY = 32, DEFAULT_STACK_KB = 256 };

typedef void (*initialiser)(void);
extern const initialiser __init_array_start[], __init_array_end[];
extern const initialiser __fini_array_start[], __fini_array_end[];
extern int sce_newlib_stack_kb_size __attribute__((weak));
extern SceModuleInfo module_info;

int main(int argc, char **argv);
int _start(SceSize size, void *arguments);

void exit(int status)
{
    for (const initialiser *each = __fini_array_start; each < __fini_array_end; each++)
        (*each)();
    /* A PSP has no exit status. The rig keeps one, so that a test program can fail. */
    if (status != 0)
        rigExit(status);
    sceKernelExitGame();
    for (;;) {
    }
}

static int main_thread(SceSize size, void *arguments)
{
    char *argv[MAX_ARGUMENTS + 1] = {0};
    char *text = arguments;
    int argc = 0;
    for (SceSize at = 0; at < size && argc < MAX_ARGUMENTS; at += strlen(text + at) + 1)
        argv[argc++] = text + at;
    for (const initialiser *each = __init_array_start; each < __init_array_end; each++)
        (*each)();
    exit(main(argc, argv));
}

int _start(SceSize size, void *arguments)
{
    int stack_kb = &sce_newlib_stack_kb_size ? sce_newlib_stack_kb_size : DEFAULT_STACK_KB;
    SceUID thread = sceKernelCreateThread("user_main", main_thread, DEFAULT_PRIORITY,
                                          stack_kb * 1024, PSP_THREAD_ATTR_USER, NULL);
    sceKernelStartThread(thread, size, arguments);
    return 0;
}

/* The nameless library that every module exports: module_start and module_info. */
static const struct {
    u32 nids[2];
    const void *addresses[2];
} system_exports __attribute__((section(".rodata.sceResident"))) = {
    {0xd632acdb, 0xf01d73a7},
    {_start, &module_info},
};

static const struct {
    const char *name;
    u16 version, attributes;
    u8 words, variables;
    u16 functions;
    const void *table;
} system_library __attribute__((section(".lib.ent"), used)) = {
    .attributes = 0x8000, .words = 4, .variables = 1, .functions = 1, .table = &system_exports};
