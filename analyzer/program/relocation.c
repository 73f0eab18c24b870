#include "analyzer/program/relocation.h"

#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/program/binary.h"
#include "analyzer/program/instruction.h"

static uint32_t with_field(uint32_t word, uint32_t mask, uint32_t value)
{
    return (word & ~mask) | (value & mask);
}

void relocation_apply(const struct relocation_list *list, uint8_t *memory)
{
    size_t low = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct relocation *relocation = &list->items[i];
        uint32_t word = bytes_u32(memory + relocation->offset);
        uint32_t distance = relocation->distance;
        if (relocation->type == R_MIPS_32) {
            word += distance;
        } else if (relocation->type == R_MIPS_26) {
            word = with_field(word, INSTRUCTION_TARGET_MASK, word + (distance >> 2));
        } else if (relocation->type == R_MIPS_HI16) {
            while (low < list->count && (low <= i || list->items[low].type == R_MIPS_HI16))
                low++;
            uint32_t partner = low < list->count ? bytes_u32(memory + list->items[low].offset) : 0;
            uint32_t address = (word << 16) + instruction_signed_half(partner) + distance;
            word = with_field(word, UINT16_MAX, (address + 0x8000) >> 16);
        } else {
            word = with_field(word, UINT16_MAX, word + distance);
        }
        bytes_put_u32(memory + relocation->offset, word);
    }
}

void relocation_move(struct relocation_list *list, uint8_t *memory, uint32_t distance)
{
    for (size_t i = 0; i < list->count; i++)
        list->items[i].distance = list->items[i].symbol ? 0 : distance;
    relocation_apply(list, memory);
}

static const char *keep(struct binary *binary, uint32_t address, struct relocation relocation)
{
    uint32_t type = relocation.type;
    if (type != R_MIPS_32 && type != R_MIPS_26 && type != R_MIPS_HI16 && type != R_MIPS_LO16 &&
        type != R_MIPS_16)
        return NULL; /* the rest count from the pc or from gp, and stay right */
    if (!binary_at(binary, address, 4))
        return "a relocation lies outside its segments";
    /* Tables may not overlap, or a small file could ask for any number of entries. */
    if (binary->relocations.count > binary->span.size / sizeof(Elf32_Rel))
        return "its relocation tables overlap";
    relocation.offset = address - binary->base;
    *ARRAY_PUSH(&binary->relocations) = relocation;
    return NULL;
}

static const char *read_prx_table(struct binary *binary, const uint8_t *table, size_t size)
{
    const char *fault = NULL;
    for (size_t at = 0; !fault && at + sizeof(Elf32_Rel) <= size; at += sizeof(Elf32_Rel)) {
        const uint8_t *info = table + at + offsetof(Elf32_Rel, r_info);
        uint8_t place_segment = info[1];
        uint8_t target_segment = info[2];
        if (place_segment >= binary->segment_count || target_segment >= binary->segment_count)
            return "a relocation names a segment that it lacks";
        struct relocation relocation = {
            .type = info[0],
            .distance = binary->segments[target_segment].p_vaddr - binary->base,
        };
        fault = keep(binary, bytes_u32(table + at) + binary->segments[place_segment].p_vaddr,
                     relocation);
    }
    return fault;
}

static const char *read_elf_table(struct binary *binary, const struct binary_section *table)
{
    if (table->header.sh_link >= binary->section_count)
        return NULL;
    const struct binary_section *symbols = &binary->sections[table->header.sh_link];
    const char *fault = NULL;
    for (size_t i = 0; !fault && i < table->header.sh_size / sizeof(Elf32_Rel); i++) {
        Elf32_Rel entry;
        Elf32_Sym symbol;
        memcpy(&entry, table->bytes + i * sizeof entry, sizeof entry);
        size_t index = ELF32_R_SYM(entry.r_info);
        if (!symbols->bytes || index >= symbols->header.sh_size / sizeof symbol)
            continue;
        memcpy(&symbol, symbols->bytes + index * sizeof symbol, sizeof symbol);
        struct relocation relocation = {.type = ELF32_R_TYPE(entry.r_info)};
        if (symbol.st_shndx == SHN_UNDEF) {
            const char *name = elf_strptr(binary->elf, symbols->header.sh_link, symbol.st_name);
            relocation.symbol = name ? name : "";
        }
        fault = keep(binary, entry.r_offset, relocation);
    }
    return fault;
}

static bool relocates_memory(const struct binary *binary, const struct binary_section *table)
{
    uint32_t target = table->header.sh_info;
    return table->bytes && target < binary->section_count &&
           (binary->sections[target].header.sh_flags & SHF_ALLOC);
}

const char *relocation_read_all(struct binary *binary)
{
    const char *fault = NULL;
    bool prx = binary->header.e_type == BINARY_TYPE_PRX;
    for (size_t i = 0; !fault && i < binary->section_count; i++) {
        const struct binary_section *section = &binary->sections[i];
        if (!relocates_memory(binary, section))
            continue;
        if (prx && section->header.sh_type == BINARY_RELOCATIONS)
            fault = read_prx_table(binary, section->bytes, section->header.sh_size);
        else if (!prx && section->header.sh_type == SHT_REL)
            fault = read_elf_table(binary, section);
    }
    bool in_sections = binary->relocations.count > 0;
    for (size_t i = 0; !fault && prx && !in_sections && i < binary->segment_count; i++) {
        const Elf32_Phdr *segment = &binary->segments[i];
        if (segment->p_type == BINARY_RELOCATIONS && segment->p_filesz)
            fault = read_prx_table(binary, binary->file + segment->p_offset, segment->p_filesz);
        else if (segment->p_type == BINARY_PACKED_RELOCATIONS)
            binary->packed_relocations = true;
    }
    if (!fault)
        relocation_apply(&binary->relocations, binary->memory);
    return fault;
}
