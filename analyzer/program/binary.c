#include "analyzer/program/binary.h"

#include <stdlib.h>
#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/program/imports.h"

enum { SIGNED_COMPRESSION = 6, SIGNED_HEADER_SIZE = 0x150, MAX_NAME_SIZE = 256 };

#define KERNEL_BIT 0x80000000u

static bool starts_with(const uint8_t *bytes, size_t size, const char *magic)
{
    return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

static bool is_compressed(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, "\x1f\x8b") || starts_with(bytes, size, "2RLZ") ||
           starts_with(bytes, size, "KL4E");
}

/* Packers borrow the header of a signed program, and leave what follows it in the clear. */
static bool is_packed(const uint8_t *bytes, size_t size)
{
    return is_compressed(bytes, size) ||
           (starts_with(bytes, size, "~PSP") && size > SIGNED_HEADER_SIZE &&
            (bytes[SIGNED_COMPRESSION] & 1) &&
            is_compressed(bytes + SIGNED_HEADER_SIZE, size - SIGNED_HEADER_SIZE));
}

static bool check_kind(const uint8_t *bytes, size_t size, const char *name, failure *why)
{
    if (size == 0)
        return failure_set(why, "%s: the file is empty", name);
    if (is_packed(bytes, size))
        return failure_set(why, "%s: the program is packed; use the ELF or PRX from before packing",
                           name);
    if (starts_with(bytes, size, "~PSP") || starts_with(bytes, size, "~SCE"))
        return failure_set(why,
                           "%s: the program is encrypted; use the ELF or PRX from before signing "
                           "(build without ENCRYPT=1)",
                           name);
    if (!starts_with(bytes, size, ELFMAG))
        return failure_set(why, "%s: not an ELF, a PRX or an EBOOT.PBP", name);
    if (size < sizeof(Elf32_Ehdr))
        return failure_set(why, "%s: malformed: the ELF header is cut short", name);

    Elf32_Ehdr header;
    memcpy(&header, bytes, sizeof header);
    if (bytes[EI_CLASS] != ELFCLASS32 || bytes[EI_DATA] != ELFDATA2LSB ||
        header.e_machine != EM_MIPS)
        return failure_set(why, "%s: this ELF is not for the PSP (32-bit little-endian MIPS)",
                           name);
    if (header.e_type != ET_EXEC && header.e_type != BINARY_TYPE_PRX)
        return failure_set(why, "%s: this ELF is an object file or a library, not a linked program",
                           name);
    return true;
}

static bool in_file(const struct binary *binary, uint64_t offset, uint64_t size)
{
    return offset + size <= binary->span.size;
}

static const char *read_segments(struct binary *binary)
{
    const Elf32_Ehdr *header = &binary->header;
    if (header->e_phnum > BINARY_MAX_SEGMENTS)
        return "it has too many segments";
    if (header->e_phnum && header->e_phentsize != sizeof(Elf32_Phdr))
        return "its program headers have the wrong size";
    if (!in_file(binary, header->e_phoff, header->e_phnum * sizeof(Elf32_Phdr)))
        return "it is cut short in its program headers";
    binary->segment_count = header->e_phnum;
    memcpy(binary->segments, binary->file + header->e_phoff, header->e_phnum * sizeof(Elf32_Phdr));
    for (size_t i = 0; i < binary->segment_count; i++) {
        const Elf32_Phdr *segment = &binary->segments[i];
        if (segment->p_filesz && !in_file(binary, segment->p_offset, segment->p_filesz))
            return "it is cut short in a segment";
        if (segment->p_type == PT_LOAD && segment->p_filesz > segment->p_memsz)
            return "a segment is larger in the file than in memory";
    }
    return NULL;
}

static const char *lay_out(struct binary *binary)
{
    uint64_t start = UINT32_MAX;
    uint64_t end = 0;
    uint64_t stored_end = 0;
    for (size_t i = 0; i < binary->segment_count; i++) {
        const Elf32_Phdr *segment = &binary->segments[i];
        uint64_t address = segment->p_vaddr;
        if (segment->p_type != PT_LOAD || segment->p_memsz == 0)
            continue;
        if (address < start)
            start = address;
        if (address + segment->p_memsz > end)
            end = address + segment->p_memsz;
        if (segment->p_filesz && address + segment->p_filesz > stored_end)
            stored_end = address + segment->p_filesz;
        if (segment->p_align > binary->alignment)
            binary->alignment = segment->p_align;
    }
    if (stored_end == 0)
        return "it has nothing to load";
    if (end - start > BINARY_MAX_SIZE || end > UINT32_MAX - 2 * (uint64_t)BINARY_MAX_SIZE)
        return "its segments do not fit in a PSP's memory";
    binary->base = (uint32_t)start;
    binary->size = (uint32_t)(end - start);
    binary->stored = (uint32_t)(stored_end - start);
    return NULL;
}

static const char *load_segments(struct binary *binary)
{
    binary->memory = alloc_zeroed(binary->stored, 1);
    for (size_t i = 0; i < binary->segment_count; i++) {
        const Elf32_Phdr *segment = &binary->segments[i];
        if (segment->p_type == PT_LOAD && segment->p_filesz)
            memcpy(binary->memory + (segment->p_vaddr - binary->base),
                   binary->file + segment->p_offset, segment->p_filesz);
    }
    return NULL;
}

static const char *read_sections(struct binary *binary)
{
    const Elf32_Ehdr *header = &binary->header;
    if (header->e_shnum == 0)
        return NULL;
    if (header->e_shentsize != sizeof(Elf32_Shdr))
        return "its section headers have the wrong size";
    if (!in_file(binary, header->e_shoff, header->e_shnum * sizeof(Elf32_Shdr)))
        return "it is cut short in its section headers";
    binary->sections = alloc_zeroed(header->e_shnum, sizeof *binary->sections);
    binary->section_count = header->e_shnum;
    for (size_t i = 0; i < binary->section_count; i++) {
        struct binary_section *section = &binary->sections[i];
        Elf32_Shdr *own = &section->header;
        memcpy(own, binary->file + header->e_shoff + i * sizeof *own, sizeof *own);
        const char *name = elf_strptr(binary->elf, header->e_shstrndx, own->sh_name);
        section->name = name ? name : "";
        if (own->sh_type == SHT_NULL || own->sh_type == SHT_NOBITS || own->sh_size == 0)
            continue;
        if (!in_file(binary, own->sh_offset, own->sh_size))
            return "it is cut short in a section";
        section->bytes = binary->file + own->sh_offset;
    }
    return NULL;
}

/* Without a section of that name, the first segment's physical address is its file offset. */
static void find_module_info(struct binary *binary)
{
    const struct binary_section *section = binary_section_named(binary, BINARY_MODULE_INFO_SECTION);
    const Elf32_Phdr *first = &binary->segments[0];
    uint32_t offset = first->p_paddr & ~KERNEL_BIT;
    if (section)
        binary->module_info = section->header.sh_addr;
    else if (offset != (first->p_vaddr & ~KERNEL_BIT))
        binary->module_info = first->p_vaddr + offset - first->p_offset;
    else
        return;
    binary->has_module_info = binary_at(binary, binary->module_info, MODULE_INFO_SIZE) != NULL;
}

static const char *open_elf(struct binary *binary)
{
    (void)elf_version(EV_CURRENT);
    binary->elf = elf_memory((char *)binary->file, binary->span.size);
    return binary->elf && elf_kind(binary->elf) == ELF_K_ELF ? NULL : "its ELF header is not valid";
}

bool binary_open(struct binary *binary, const void *bytes, size_t size, const char *name,
                 failure *why)
{
    static const char *(*const steps[])(struct binary *) = {
        read_segments, lay_out, load_segments, open_elf, read_sections, relocation_read_all,
    };

    *binary = (struct binary){0};
    if (!pbp_find_program(bytes, size, name, &binary->span, why))
        return false;
    const uint8_t *elf = size ? (const uint8_t *)bytes + binary->span.offset : bytes;
    if (!check_kind(elf, binary->span.size, name, why))
        return false;
    binary->file = alloc_copy(elf, binary->span.size);
    memcpy(&binary->header, elf, sizeof binary->header);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const char *fault = steps[i](binary);
        if (fault)
            return failure_set(why, "%s: malformed: %s", name, fault);
    }
    find_module_info(binary);
    return true;
}

void binary_close(struct binary *binary)
{
    elf_end(binary->elf);
    free(binary->relocations.items);
    free(binary->memory);
    free(binary->sections);
    free(binary->file);
}

uint8_t *binary_at(const struct binary *binary, uint32_t address, uint32_t size)
{
    uint32_t offset = address - binary->base;
    return offset <= binary->stored && size <= binary->stored - offset ? binary->memory + offset
                                                                       : NULL;
}

uint32_t binary_word(const struct binary *binary, uint32_t address)
{
    const uint8_t *bytes = binary_at(binary, address, 4);
    return bytes ? bytes_u32(bytes) : 0;
}

const char *binary_name(const struct binary *binary, uint32_t address)
{
    const uint8_t *start = binary_at(binary, address, 1);
    uint32_t rest = binary->stored - (address - binary->base);
    return start && memchr(start, 0, MIN(rest, (uint32_t)MAX_NAME_SIZE)) ? (const char *)start
                                                                         : NULL;
}

const struct binary_section *binary_section_named(const struct binary *binary, const char *name)
{
    for (size_t i = 0; i < binary->section_count; i++)
        if (strcmp(binary->sections[i].name, name) == 0)
            return &binary->sections[i];
    return NULL;
}

static void end_before(uint32_t start, uint32_t *end, uint32_t address)
{
    if (address > start && address < *end)
        *end = address;
}

void binary_code(const struct binary *binary, uint32_t *start, uint32_t *end)
{
    *start = UINT32_MAX;
    *end = 0;
    for (size_t i = 0; i < binary->section_count; i++) {
        const Elf32_Shdr *section = &binary->sections[i].header;
        if (!(section->sh_flags & SHF_EXECINSTR) || section->sh_size == 0 ||
            !binary_at(binary, section->sh_addr, section->sh_size))
            continue;
        if (section->sh_addr < *start)
            *start = section->sh_addr;
        if (section->sh_addr + section->sh_size > *end)
            *end = section->sh_addr + section->sh_size;
    }
    if (*end == 0) {
        *start = binary->base;
        *end = binary->base + binary->stored;
    }
    /* Linker scripts put the stubs, then the module info, then the data behind the code. */
    struct import_library library = {0};
    while (imports_next(binary, &library))
        if (library.count)
            end_before(*start, end, library.stubs);
    const struct binary_section *text = binary_section_named(binary, ".text");
    if (binary->has_module_info && !text)
        end_before(*start, end, binary->module_info);
    *start = (*start + 3) & ~3u;
    *end = *end < *start ? *start : *end & ~3u;
}

const uint8_t *binary_find(const struct binary *binary, const void *bytes, size_t size)
{
    const uint8_t *end = binary->memory + binary->stored;
    for (const uint8_t *at = binary->memory; (size_t)(end - at) >= size; at++) {
        at = memchr(at, *(const uint8_t *)bytes, (size_t)(end - at) - size + 1);
        if (!at || memcmp(at, bytes, size) == 0)
            return at;
    }
    return NULL;
}
