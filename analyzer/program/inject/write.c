/* Writes a patched program in the shape that pspsdk's tools give theirs: one segment, the module
 * info in a section of its own, and a PRX's relocations in sections. */
#include "analyzer/program/inject/patch.h"

#include "analyzer/base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum { MIN_ALIGNMENT = 16, MAX_ALIGNMENT = 0x10000 };

struct writer {
    const struct patch *patch;
    text file;
    Elf32_Phdr segment;
    ARRAY(Elf32_Shdr) sections;
    text names;
};

static uint32_t pad(text *file, uint32_t alignment, uint32_t remainder)
{
    while (file->length % alignment != remainder % alignment)
        text_append(file, "", 1);
    return (uint32_t)file->length;
}

static uint32_t file_offset(const struct writer *writer, uint32_t address)
{
    return writer->segment.p_offset + address - writer->segment.p_vaddr;
}

static void write_segment(struct writer *writer)
{
    const struct binary *program = writer->patch->program;
    const text *memory = &writer->patch->memory;
    uint32_t alignment = MIN_ALIGNMENT;
    while (alignment < program->alignment && alignment < MAX_ALIGNMENT)
        alignment *= 2;
    writer->segment = (Elf32_Phdr){
        .p_type = PT_LOAD,
        .p_offset = pad(&writer->file, alignment, program->base),
        .p_vaddr = program->base,
        .p_paddr = program->base,
        .p_filesz = (uint32_t)memory->length,
        .p_memsz = (uint32_t)memory->length,
        .p_flags = PF_R | PF_W | PF_X,
        .p_align = alignment,
    };
    if (program->header.e_type == BINARY_TYPE_PRX)
        writer->segment.p_paddr = file_offset(writer, program->module_info);
    text_append(&writer->file, memory->bytes, memory->length);
}

/* Sections keep their numbers, because symbols refer to them. */
static void copy_sections(struct writer *writer)
{
    const struct binary *program = writer->patch->program;
    size_t names = program->header.e_shstrndx;
    if (names < program->section_count && program->sections[names].bytes)
        text_append(&writer->names, program->sections[names].bytes,
                    program->sections[names].header.sh_size);
    text_append(&writer->names, "", 1);

    *ARRAY_PUSH(&writer->sections) = (Elf32_Shdr){0};
    for (size_t i = 1; i < program->section_count; i++) {
        const struct binary_section *section = &program->sections[i];
        Elf32_Shdr header = section->header;
        if (!section->name[0])
            header.sh_name = (uint32_t)writer->names.length - 1;
        if (header.sh_type == BINARY_RELOCATIONS) {
            header = (Elf32_Shdr){0};
        } else if ((header.sh_flags & SHF_ALLOC) && header.sh_size <= program->size &&
                   header.sh_addr - program->base <= program->size - header.sh_size) {
            header.sh_offset = file_offset(writer, header.sh_addr);
        } else {
            header.sh_offset = pad(&writer->file, 4, 0);
            if (section->bytes)
                text_append(&writer->file, section->bytes, header.sh_size);
        }
        *ARRAY_PUSH(&writer->sections) = header;
    }
}

static uint32_t add_section(struct writer *writer, const char *name, Elf32_Shdr header)
{
    header.sh_name = (uint32_t)writer->names.length;
    header.sh_addralign = 4;
    text_append(&writer->names, name, strlen(name) + 1);
    *ARRAY_PUSH(&writer->sections) = header;
    return (uint32_t)writer->sections.count - 1;
}

static uint32_t add_loaded_section(struct writer *writer, const char *name, uint32_t address,
                                   uint32_t size)
{
    return add_section(writer, name,
                       (Elf32_Shdr){.sh_type = SHT_PROGBITS,
                                    .sh_flags = SHF_ALLOC | SHF_WRITE,
                                    .sh_addr = address,
                                    .sh_offset = file_offset(writer, address),
                                    .sh_size = size});
}

static void add_relocations(struct writer *writer, const char *name,
                            const struct relocation_list *list, uint32_t target)
{
    uint32_t start = pad(&writer->file, 4, 0);
    for (size_t i = 0; i < list->count; i++) {
        Elf32_Rel entry = {list->items[i].offset, list->items[i].type};
        text_append(&writer->file, &entry, sizeof entry);
    }
    add_section(writer, name,
                (Elf32_Shdr){.sh_type = BINARY_RELOCATIONS,
                             .sh_offset = start,
                             .sh_size = (uint32_t)writer->file.length - start,
                             .sh_info = target,
                             .sh_entsize = sizeof(Elf32_Rel)});
}

static void add_sections(struct writer *writer)
{
    const struct patch *patch = writer->patch;
    const struct binary *program = patch->program;
    if (!binary_section_named(program, BINARY_MODULE_INFO_SECTION))
        add_loaded_section(writer, BINARY_MODULE_INFO_SECTION, program->module_info,
                           MODULE_INFO_SIZE);
    uint32_t added = add_loaded_section(writer, ".gescope", patch->added_start,
                                        patch_end(patch) - patch->added_start);
    if (program->header.e_type == BINARY_TYPE_PRX) {
        add_relocations(writer, ".rel.program", &program->relocations, added);
        add_relocations(writer, ".rel.gescope", &patch->relocations, added);
    }
    uint32_t names = add_section(writer, ".shstrtab", (Elf32_Shdr){.sh_type = SHT_STRTAB});
    writer->sections.items[names].sh_offset = pad(&writer->file, 4, 0);
    writer->sections.items[names].sh_size = (uint32_t)writer->names.length;
    text_append(&writer->file, writer->names.bytes, writer->names.length);
}

void patch_write(const struct patch *patch, uint32_t entry, text *file)
{
    struct writer writer = {.patch = patch};
    Elf32_Ehdr header = patch->program->header;
    text_append(&writer.file, &header, sizeof header);
    text_append(&writer.file, &writer.segment, sizeof writer.segment);
    write_segment(&writer);
    copy_sections(&writer);
    add_sections(&writer);

    header.e_entry = entry;
    header.e_ehsize = sizeof header;
    header.e_phoff = sizeof header;
    header.e_phentsize = sizeof(Elf32_Phdr);
    header.e_phnum = 1;
    header.e_shoff = pad(&writer.file, 4, 0);
    header.e_shentsize = sizeof(Elf32_Shdr);
    header.e_shnum = (uint16_t)writer.sections.count;
    header.e_shstrndx = (uint16_t)(writer.sections.count - 1);
    text_append(&writer.file, writer.sections.items, writer.sections.count * sizeof(Elf32_Shdr));
    memcpy(writer.file.bytes, &header, sizeof header);
    memcpy(writer.file.bytes + sizeof header, &writer.segment, sizeof writer.segment);

    text_append(file, writer.file.bytes, writer.file.length);
    free(writer.file.bytes);
    free(writer.sections.items);
    free(writer.names.bytes);
}
