#include "analyzer/program/imports.h"

#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/program/binary.h"

/* Those that the recorder hooks or calls, and common ones that name a stripped call site. */
static const struct system_function functions[] = {
    {"IoFileMgrForUser", 0x109f50bc, "sceIoOpen"},
    {"IoFileMgrForUser", 0x810c4bc3, "sceIoClose"},
    {"IoFileMgrForUser", 0x6a638d83, "sceIoRead"},
    {"IoFileMgrForUser", 0x42ec03ac, "sceIoWrite"},
    {"IoFileMgrForUser", 0x27eb27b8, "sceIoLseek"},
    {"IoFileMgrForUser", 0x68963324, "sceIoLseek32"},
    {"IoFileMgrForUser", 0xf27a9c51, "sceIoRemove"},
    {"IoFileMgrForUser", 0x06a70004, "sceIoMkdir"},
    {"IoFileMgrForUser", 0xace946e8, "sceIoGetstat"},
    {"IoFileMgrForUser", 0xab96437f, "sceIoSync"},
    {"Kernel_Library", 0x092968f4, "sceKernelCpuSuspendIntr"},
    {"Kernel_Library", 0x5f10d406, "sceKernelCpuResumeIntr"},
    {"Kernel_Library", 0xb55249d2, "sceKernelIsCpuIntrEnable"},
    {"LoadExecForUser", 0x05572a5f, "sceKernelExitGame"},
    {"StdioForUser", 0xa6bab2e9, "sceKernelStdout"},
    {"StdioForUser", 0xf78ba90a, "sceKernelStderr"},
    {"SysMemUserForUser", 0x237dbd4f, "sceKernelAllocPartitionMemory"},
    {"SysMemUserForUser", 0xb6d61d02, "sceKernelFreePartitionMemory"},
    {"SysMemUserForUser", 0x9d9a5ba1, "sceKernelGetBlockHeadAddr"},
    {"SysMemUserForUser", 0xa291f107, "sceKernelMaxFreeMemSize"},
    {"SysMemUserForUser", 0xf919f628, "sceKernelTotalFreeMemSize"},
    {"ThreadManForUser", 0x293b45b8, "sceKernelGetThreadId"},
    {"ThreadManForUser", 0xceadeb47, "sceKernelDelayThread"},
    {"ThreadManForUser", 0xd6da4ba1, "sceKernelCreateSema"},
    {"ThreadManForUser", 0x4e3a1105, "sceKernelWaitSema"},
    {"ThreadManForUser", 0x3f53e640, "sceKernelSignalSema"},
    {"ThreadManForUser", 0x58b1f937, "sceKernelPollSema"},
    {"ThreadManForUser", 0x17c1684e, "sceKernelReferThreadStatus"},
    {"ThreadManForUser", 0x369ed59d, "sceKernelGetSystemTimeLow"},
    {"ThreadManForUser", 0x446d8de6, "sceKernelCreateThread"},
    {"ThreadManForUser", 0xf475845d, "sceKernelStartThread"},
    {"UtilsForUser", 0x79d1c3fa, "sceKernelDcacheWritebackAll"},
    {"UtilsForUser", 0xb435dec5, "sceKernelDcacheWritebackInvalidateAll"},
    {"UtilsForUser", 0x3ee30821, "sceKernelDcacheWritebackRange"},
    {"UtilsForUser", 0x34b9fa9e, "sceKernelDcacheWritebackInvalidateRange"},
    {"UtilsForUser", 0xbfa98062, "sceKernelDcacheInvalidateRange"},
    {"sceCtrl", 0x3a622550, "sceCtrlPeekBufferPositive"},
    {"sceDisplay", 0x289d82fe, "sceDisplaySetFrameBuf"},
    {"sceDisplay", 0x0e20f177, "sceDisplaySetMode"},
    {"sceDisplay", 0x36cdfade, "sceDisplayWaitVblank"},
    {"sceDisplay", 0x8eb9ec49, "sceDisplayWaitVblankCB"},
    {"sceDisplay", 0x984c27e7, "sceDisplayWaitVblankStart"},
    {"sceDisplay", 0x46f186c3, "sceDisplayWaitVblankStartCB"},
    {"sceDisplay", 0xeeda2e54, "sceDisplayGetFrameBuf"},
    {"sceDisplay", 0xdea197d4, "sceDisplayGetMode"},
    {"sceDisplay", 0x9c6eaad7, "sceDisplayGetVcount"},
    {"sceDmac", 0x617f3fe6, "sceDmacMemcpy"},
    {"sceDmac", 0xd97f94d8, "sceDmacTryMemcpy"},
    {"sceGe_user", 0xab49e76a, "sceGeListEnQueue"},
    {"sceGe_user", 0x1c0d95a6, "sceGeListEnQueueHead"},
    {"sceGe_user", 0xe0d68148, "sceGeListUpdateStallAddr"},
    {"sceGe_user", 0x5fb86ab0, "sceGeListDeQueue"},
    {"sceGe_user", 0x03444eb4, "sceGeListSync"},
    {"sceGe_user", 0xb287bd61, "sceGeDrawSync"},
    {"sceGe_user", 0xb448ec0d, "sceGeBreak"},
    {"sceGe_user", 0x4c06e472, "sceGeContinue"},
    {"sceGe_user", 0x438a385a, "sceGeSaveContext"},
    {"sceGe_user", 0x0bf608fb, "sceGeRestoreContext"},
    {"sceGe_user", 0xb77905ea, "sceGeEdramSetAddrTranslation"},
    {"sceGe_user", 0xa4fc06a4, "sceGeSetCallback"},
    {"sceGe_user", 0x05db22ce, "sceGeUnsetCallback"},
    {"sceGe_user", 0xe47e40e4, "sceGeEdramGetAddr"},
    {"sceGe_user", 0x1f6752ad, "sceGeEdramGetSize"},
    {"sceGe_user", 0xdc93cfef, "sceGeGetCmd"},
    {"sceGe_user", 0x57c8945b, "sceGeGetMtx"},
};

uint32_t imports_library_flags(const char *library)
{
    if (strcmp(library, "Kernel_Library") == 0)
        return 0x00010000;
    if (strcmp(library, "SysMemUserForUser") == 0)
        return 0x40000000;
    return strcmp(library, "sceDmac") == 0 ? 0x40010011 : 0x40010000;
}

bool imports_next(const struct binary *binary, struct import_library *library)
{
    if (!binary->has_module_info)
        return false;
    uint32_t entry = library->entry_size
                         ? library->entry + library->entry_size
                         : binary_word(binary, binary->module_info + MODULE_IMPORTS);
    uint32_t end = binary_word(binary, binary->module_info + MODULE_IMPORTS_END);
    const uint8_t *bytes = binary_at(binary, entry, IMPORT_ENTRY_SIZE);
    if (!bytes || entry >= end || library->index == IMPORT_MAX_LIBRARIES)
        return false;

    struct import_library next = {
        .index = library->index + 1,
        .entry = entry,
        .entry_size = 4u * bytes[IMPORT_LENGTH],
        .name = binary_name(binary, bytes_u32(bytes + IMPORT_NAME)),
        .count = bytes_u16(bytes + IMPORT_COUNT),
        .nids = bytes_u32(bytes + IMPORT_NIDS),
        .stubs = bytes_u32(bytes + IMPORT_STUBS),
    };
    if (!next.name || next.entry_size < IMPORT_ENTRY_SIZE ||
        !binary_at(binary, entry, next.entry_size))
        return false;
    if (next.count && (!binary_at(binary, next.nids, 4 * next.count) ||
                       !binary_at(binary, next.stubs, IMPORT_STUB_SIZE * next.count)))
        return false;
    *library = next;
    return true;
}

const struct system_function *imports_function_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}

const struct system_function *imports_function_of(const char *library, uint32_t nid)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (functions[i].nid == nid && strcmp(functions[i].library, library) == 0)
            return &functions[i];
    return NULL;
}

const struct system_function *imports_function_at(const struct binary *binary, uint32_t stub)
{
    for (struct import_library library = {0}; imports_next(binary, &library);) {
        uint32_t index = (stub - library.stubs) / IMPORT_STUB_SIZE;
        if (index < library.count)
            return imports_function_of(library.name, binary_word(binary, library.nids + 4 * index));
    }
    return NULL;
}
