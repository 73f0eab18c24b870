/* The PSP's executable formats, for the rig's loader and for psp-pack. Hosts are little-endian. */
#ifndef GESCOPE_TESTS_RIG_PSP_FORMAT_H
#define GESCOPE_TESTS_RIG_PSP_FORMAT_H

#include <elf.h>
#include <stdint.h>

#define PSP_MODULE_INFO_SECTION ".rodata.sceModuleInfo"

enum { PSP_ELF_TYPE_PRX = 0xffa0, PSP_SECTION_RELOCATIONS = 0x700000a0 };

typedef struct psp_module_info {
    uint16_t attributes, version;
    char name[28];
    uint32_t gp, exports, exports_end, imports, imports_end;
} psp_module_info;

typedef struct psp_import {
    uint32_t name, flags;
    uint8_t words, variables;
    uint16_t functions;
    uint32_t nids, stubs;
} psp_import;

enum { PSP_PBP_MAGIC = 0x50425000, PSP_PBP_VERSION = 0x10000 };
enum { PSP_PBP_PARAMETERS, PSP_PBP_ICON, PSP_PBP_PROGRAM = 6, PSP_PBP_ARCHIVE, PSP_PBP_PARTS };

typedef struct psp_pbp_header {
    uint32_t magic, version, offsets[PSP_PBP_PARTS];
} psp_pbp_header;

#endif
