#include "analyzer/program/inject/suitable.h"

#include "analyzer/program/imports.h"
#include "recorder/common/injected.h"

#include <string.h>

enum {
    MODULE_KERNEL_MODE = 0x1000,
    USER_RAM_START = 0x08800000,
    RAM_END = BINARY_LOWEST_RAM + BINARY_MAX_SIZE,
    MAX_FUNCTIONS = 1 << 14, /* the firmware has fewer */
    MAX_SECTIONS = SHN_LORESERVE - 8,
};

#define KERNEL_ADDRESSES 0x80000000u

/* The recorder's settings file, whose name is in every program that has the recorder. */
#define SETTINGS_NAME "gescope.ini"

static bool check_placement(const struct binary *program, uint32_t added, failure *why)
{
    bool prx = program->header.e_type == BINARY_TYPE_PRX;
    if (program->packed_relocations)
        return failure_set(why, "the program's relocations are packed, as only Sony's tools do");
    if (prx && (program->base != 0 || program->relocations.count == 0))
        return failure_set(why, "malformed: a PRX must be linked at 0 and have relocations");
    if (!prx && program->base == 0)
        return failure_set(why, "this is the ELF that a PRX is made from, and cannot run; inject "
                                "the PRX or the EBOOT.PBP, and give this file to lint's --elf");
    uint32_t start = prx ? USER_RAM_START : program->base;
    if (start < BINARY_LOWEST_RAM || start >= RAM_END || program->size + added > RAM_END - start)
        return failure_set(why, "the program and the recorder do not fit in a PSP's RAM");
    if (!binary_at(program, program->header.e_entry, 4))
        return failure_set(why, "malformed: its entry point lies outside the program");
    return true;
}

static bool check_sections(const struct binary *program, failure *why)
{
    uint64_t total = 0;
    for (size_t i = 0; i < program->section_count; i++)
        if (program->sections[i].bytes)
            total += program->sections[i].header.sh_size;
    if (program->section_count > MAX_SECTIONS || total > 2 * (uint64_t)program->span.size)
        return failure_set(why, "malformed: its sections overlap or are too many");
    return true;
}

static bool check_imports(const struct binary *program, failure *why)
{
    uint32_t read_to = binary_word(program, program->module_info + MODULE_IMPORTS);
    uint32_t functions = 0;
    bool draws = false;
    for (struct import_library library = {0}; imports_next(program, &library);) {
        read_to = library.entry + library.entry_size;
        functions += library.count;
        draws |= library.count > 0 && (strcmp(library.name, "sceGe_user") == 0 ||
                                       strcmp(library.name, "sceDisplay") == 0);
    }
    if (read_to != binary_word(program, program->module_info + MODULE_IMPORTS_END) ||
        functions > MAX_FUNCTIONS)
        return failure_set(why, "malformed: its import table is damaged");
    if (!draws)
        return failure_set(why, "the program imports nothing from sceGe or sceDisplay, so there is "
                                "nothing to record: it is packed, or loads the real program from "
                                "another file, or psp-fixup-imports was not run on it");
    return true;
}

bool suitable_for_injection(const struct binary *program, uint32_t added, failure *why)
{
    if (binary_find(program, GESCOPE_INJECTED_MARK, sizeof GESCOPE_INJECTED_MARK))
        return failure_set(why, "the program is already injected; start from the original");
    if (binary_find(program, SETTINGS_NAME, sizeof SETTINGS_NAME))
        return failure_set(why, "the program already has the recorder linked in; set its "
                                "frames in " SETTINGS_NAME);
    if (!program->has_module_info)
        return failure_set(why, "malformed: it has no module info (PSP_MODULE_INFO)");
    if ((binary_word(program, program->module_info + MODULE_ATTRIBUTES) & MODULE_KERNEL_MODE) ||
        program->base >= KERNEL_ADDRESSES)
        return failure_set(why, "the program is kernel-mode, and the recorder runs in user mode "
                                "only (PSP_MODULE_USER in PSP_MODULE_INFO)");
    return check_placement(program, added, why) && check_sections(program, why) &&
           check_imports(program, why);
}
