/* Loads a program as the PSP does: by its program headers, relocations and module info. */
#include "tests/rig/machine.h"

#include "analyzer/base/input.h"
#include "tests/rig/psp_format.h"

#include <stdlib.h>
#include <string.h>

enum { PRX_ADDRESS = 0x08804000, MAX_SEGMENTS = 4, OP_J = 0x08000000, JUMP_TARGET = 0x03ffffff };

typedef struct loader {
    const uint8_t *file;
    size_t file_size;
    Elf32_Ehdr header;
    Elf32_Phdr segments[MAX_SEGMENTS];
    unsigned segment_count;
    uint32_t base; /* added to every address in the file */
    rig_program *program;
    bool broken; /* something pointed outside the file or the image */
} loader;

static void from_file(loader *load, uint64_t offset, void *out, size_t size)
{
    if (offset + size <= load->file_size) {
        memcpy(out, load->file + offset, size);
    } else {
        memset(out, 0, size);
        load->broken = true;
    }
}

static uint8_t *in_image(loader *load, uint32_t address, uint32_t size)
{
    uint32_t offset = address - load->program->address;
    if (offset <= load->program->size && size <= load->program->size - offset)
        return load->program->bytes + offset;
    load->broken = true;
    return NULL;
}

static void from_image(loader *load, uint32_t address, void *out, uint32_t size)
{
    const uint8_t *bytes = in_image(load, address, size);
    if (bytes)
        memcpy(out, bytes, size);
    else
        memset(out, 0, size);
}

static uint32_t get_word(loader *load, uint32_t address)
{
    uint32_t word;
    from_image(load, address, &word, sizeof word);
    return word;
}

static void set_word(loader *load, uint32_t address, uint32_t word)
{
    uint8_t *bytes = in_image(load, address, sizeof word);
    if (bytes)
        memcpy(bytes, &word, sizeof word);
}

static Elf32_Shdr section(loader *load, unsigned index)
{
    Elf32_Shdr header;
    from_file(load, load->header.e_shoff + (uint64_t)index * sizeof header, &header, sizeof header);
    return header;
}

static bool place_segments(loader *load, uint32_t ram_size)
{
    uint64_t low = UINT32_MAX, high = 0;
    for (unsigned i = 0; i < load->header.e_phnum && load->segment_count < MAX_SEGMENTS; i++) {
        Elf32_Phdr *segment = &load->segments[load->segment_count];
        from_file(load, load->header.e_phoff + (uint64_t)i * sizeof *segment, segment,
                  sizeof *segment);
        if (segment->p_type != PT_LOAD)
            continue;
        load->segment_count++;
        segment->p_vaddr += load->base;
        uint64_t end = (uint64_t)segment->p_vaddr + segment->p_memsz;
        low = segment->p_vaddr < low ? segment->p_vaddr : low;
        high = end > high ? end : high;
    }
    if (low < GE_USER_RAM_START || high <= low || high > GE_USER_RAM_START + ram_size)
        return false;
    *load->program = (rig_program){calloc(1, high - low), (uint32_t)low, (uint32_t)(high - low),
                                   load->header.e_entry + load->base, 0};
    for (unsigned i = 0; load->program->bytes && i < load->segment_count; i++) {
        const Elf32_Phdr *segment = &load->segments[i];
        uint8_t *bytes = in_image(load, segment->p_vaddr, segment->p_filesz);
        if (bytes)
            from_file(load, segment->p_offset, bytes, segment->p_filesz);
    }
    return load->program->bytes;
}

/* A PRX's relocation names the segment that it patches and the one that the patch points into. */
typedef struct relocation {
    uint32_t type, address, shift;
} relocation;

static relocation read_relocation(loader *load, const Elf32_Shdr *table, uint32_t index)
{
    Elf32_Rel entry;
    from_file(load, table->sh_offset + (uint64_t)index * sizeof entry, &entry, sizeof entry);
    uint32_t patched = entry.r_info >> 8 & 0xff, target = entry.r_info >> 16 & 0xff;
    if (patched >= load->segment_count || target >= load->segment_count) {
        load->broken = true;
        return (relocation){0};
    }
    return (relocation){entry.r_info & 0xf, load->segments[patched].p_vaddr + entry.r_offset,
                        load->segments[target].p_vaddr};
}

/* The signed low half that completes the high half at `index`: that of the next other relocation.
 */
static uint32_t low_half_after(loader *load, const Elf32_Shdr *table, uint32_t index)
{
    while (++index < table->sh_size / sizeof(Elf32_Rel) && !load->broken) {
        relocation next = read_relocation(load, table, index);
        if (next.type != R_MIPS_HI16)
            return ((get_word(load, next.address) & UINT16_MAX) ^ 0x8000U) - 0x8000U;
    }
    load->broken = true;
    return 0;
}

static void relocate(loader *load, const Elf32_Shdr *table)
{
    for (uint32_t i = 0; i < table->sh_size / sizeof(Elf32_Rel) && !load->broken; i++) {
        relocation entry = read_relocation(load, table, i);
        if (entry.type == R_MIPS_NONE)
            continue;
        uint32_t word = get_word(load, entry.address), field = UINT16_MAX,
                 value = word + entry.shift;
        if (entry.type == R_MIPS_32) {
            field = UINT32_MAX;
        } else if (entry.type == R_MIPS_26) {
            field = JUMP_TARGET;
            value = word + entry.shift / 4;
        } else if (entry.type == R_MIPS_HI16) {
            value = ((word << 16) + low_half_after(load, table, i) + entry.shift + 0x8000) >> 16;
        } else if (entry.type != R_MIPS_LO16) {
            load->broken = true;
        }
        set_word(load, entry.address, (word & ~field) | (value & field));
    }
}

static uint32_t find_module_info(loader *load)
{
    const Elf32_Phdr *first = &load->segments[0];
    if (load->header.e_type == PSP_ELF_TYPE_PRX)
        return first->p_vaddr + (first->p_paddr & INT32_MAX) - first->p_offset;
    uint64_t names = section(load, load->header.e_shstrndx).sh_offset;
    for (unsigned i = 0; i < load->header.e_shnum; i++) {
        Elf32_Shdr header = section(load, i);
        uint64_t name = names + header.sh_name;
        if (name + sizeof PSP_MODULE_INFO_SECTION <= load->file_size &&
            memcmp(load->file + name, PSP_MODULE_INFO_SECTION, sizeof PSP_MODULE_INFO_SECTION) == 0)
            return header.sh_addr;
    }
    return 0;
}

static void resolve_imports(loader *load, const psp_module_info *module)
{
    psp_import library;
    for (uint32_t at = module->imports; at < module->imports_end && !load->broken;
         at += library.words * 4U) {
        from_image(load, at, &library, sizeof library);
        load->broken |= library.words < sizeof library / 4;
        for (uint32_t i = 0; i < library.functions; i++) {
            uint32_t entry = rig_entry_for(get_word(load, library.nids + i * 4));
            set_word(load, library.stubs + i * 8, OP_J | (entry / 4 & JUMP_TARGET));
            set_word(load, library.stubs + i * 8 + 4, 0);
        }
    }
}

static const char *load_elf(loader *load, uint32_t ram_size)
{
    from_file(load, 0, &load->header, sizeof load->header);
    if (memcmp(load->header.e_ident, ELFMAG, SELFMAG) != 0 || load->header.e_machine != EM_MIPS)
        return "not a PSP program";
    load->base = load->header.e_type == PSP_ELF_TYPE_PRX ? PRX_ADDRESS : 0;
    if (!place_segments(load, ram_size))
        return "its segments do not lie in user memory";
    for (unsigned i = 0; load->base && i < load->header.e_shnum; i++) {
        Elf32_Shdr table = section(load, i);
        if (table.sh_type == PSP_SECTION_RELOCATIONS)
            relocate(load, &table);
    }
    uint32_t module_address = find_module_info(load);
    if (!module_address)
        return "it has no PSP_MODULE_INFO";
    psp_module_info module;
    from_image(load, module_address, &module, sizeof module);
    load->program->gp = module.gp;
    resolve_imports(load, &module);
    return load->broken ? "it is cut short or its tables are damaged" : NULL;
}

bool rig_load(rig_program *program, const char *path, uint32_t ram_size, failure *why)
{
    size_t size;
    uint8_t *file = input_read(path, INT32_MAX, &size, why);
    if (!file)
        return false;
    loader load = {.file = file, .file_size = size, .program = program};
    psp_pbp_header package;
    from_file(&load, 0, &package, sizeof package);
    uint32_t start = package.offsets[PSP_PBP_PROGRAM];
    if (package.magic == PSP_PBP_MAGIC && start <= size) {
        load.file += start;
        load.file_size -= start;
    }
    const char *problem = load_elf(&load, ram_size);
    free(file);
    return !problem || failure_set(why, "%s: %s", path, problem);
}
