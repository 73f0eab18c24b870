/* The record by which the loader finds a program's imports and exports. */
#ifndef RIG_SDK_PSPMODULEINFO_H
#define RIG_SDK_PSPMODULEINFO_H

typedef const struct {
    unsigned short modattribute;
    unsigned char modversion[2];
    char modname[28];
    void *gp_value, *ent_top, *ent_end, *stub_top, *stub_end;
} SceModuleInfo;

enum { PSP_MODULE_USER = 0, PSP_MODULE_KERNEL = 0x1000 };

extern char _gp[], __lib_ent_top[], __lib_ent_bottom[], __lib_stub_top[], __lib_stub_bottom[];

#define PSP_MODULE_INFO(name, attributes, major, minor)                                          \
    SceModuleInfo module_info __attribute__((section(".rodata.sceModuleInfo"), aligned(16))) = { \
        .modattribute = (attributes),                                                            \
        .modversion = {(minor), (major)},                                                        \
        .modname = name,                                                                         \
        .gp_value = _gp,                                                                         \
        .ent_top = __lib_ent_top,                                                                \
        .ent_end = __lib_ent_bottom,                                                             \
        .stub_top = __lib_stub_top,                                                              \
        .stub_end = __lib_stub_bottom}

#define PSP_MAIN_THREAD_ATTR(attributes) unsigned int sce_newlib_attribute = (attributes)
#define PSP_MAIN_THREAD_STACK_SIZE_KB(size) int sce_newlib_stack_kb_size = (size)
#define PSP_HEAP_SIZE_KB(size) int sce_newlib_heap_kb_size = (size)
#define PSP_HEAP_THRESHOLD_SIZE_KB(size) int sce_newlib_heap_threshold_kb_size = (size)

#endif
