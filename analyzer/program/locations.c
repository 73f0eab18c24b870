#include "analyzer/program/locations.h"

#include <dwarf.h>
#include <gelf.h>
#include <string.h>

/* A LEB128 number reaches bit 63 only after nine bytes that each say that more follow. */
enum { MORE_FOLLOWS = 0x80, BYTES_BELOW_BIT_63 = 9 };

static bool has_huge_number(const Elf_Data *data)
{
    const unsigned char *bytes = data ? data->d_buf : NULL;
    size_t run = 0;
    for (size_t i = 0; bytes && i < data->d_size && run < BYTES_BELOW_BIT_63; i++)
        run = bytes[i] & MORE_FOLLOWS ? run + 1 : 0;
    return run == BYTES_BELOW_BIT_63;
}

bool locations_are_safe(Dwarf *dwarf)
{
    Elf *elf = dwarf_getelf(dwarf);
    size_t names = 0;
    if (!elf || elf_getshdrstrndx(elf, &names) != 0)
        return false;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        if (name && strstr(name, "debug_loclists") && has_huge_number(elf_getdata(section, NULL)))
            return false;
    }
    return true;
}

size_t locations_at(Dwarf_Die *die, unsigned name, Dwarf_Addr pc, bool lists_are_safe,
                    Dwarf_Op **operations)
{
    Dwarf_Attribute attribute;
    size_t count = 0;
    if (!dwarf_attr(die, name, &attribute))
        return 0;
    if (!lists_are_safe)
        return dwarf_getlocation(&attribute, operations, &count) == 0 ? count : 0;
    return dwarf_getlocation_addr(&attribute, pc, operations, &count, 1) == 1 ? count : 0;
}
