/*
 * psp-pack: makes a PRX or an EBOOT.PBP, in place of pspsdk's psp-prxgen, mksfoex and pack-pbp.
 * Its input comes straight from our own linker script, and is trusted.
 */
#include "analyzer/base/input.h"
#include "tests/rig/psp_format.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct input {
    const uint8_t *bytes;
    size_t size;
} input;

static uint32_t align_output(FILE *out)
{
    while (ftell(out) % 4 != 0)
        fputc(0, out);
    return (uint32_t)ftell(out);
}

/* Keeps what moves with the load address. With one segment, the type is all of r_info. */
static void write_relocations(FILE *out, const input *elf, const Elf32_Shdr *table,
                              const Elf32_Shdr *symbol_table)
{
    const Elf32_Rel *entries = (const void *)(elf->bytes + table->sh_offset);
    const Elf32_Sym *symbols = (const void *)(elf->bytes + symbol_table->sh_offset);
    for (size_t i = 0; i < table->sh_size / sizeof *entries; i++) {
        uint32_t type = ELF32_R_TYPE(entries[i].r_info);
        uint16_t home = symbols[ELF32_R_SYM(entries[i].r_info)].st_shndx;
        if (type != R_MIPS_NONE && type != R_MIPS_PC16 && home != SHN_UNDEF && home != SHN_ABS)
            fwrite(&(Elf32_Rel){entries[i].r_offset, type}, sizeof(Elf32_Rel), 1, out);
    }
}

/* Appends a section that is not loaded, and returns its header. One that is left out is null. */
static Elf32_Shdr write_section(FILE *out, const input *elf, const Elf32_Shdr *sections,
                                unsigned index, bool wanted)
{
    Elf32_Shdr header = sections[index];
    bool relocates = header.sh_type == SHT_REL;
    if (relocates ? !(sections[header.sh_info].sh_flags & SHF_ALLOC) : !wanted)
        return (Elf32_Shdr){0};
    header.sh_offset = align_output(out);
    if (relocates) {
        write_relocations(out, elf, &sections[index], &sections[header.sh_link]);
        header.sh_type = PSP_SECTION_RELOCATIONS;
        header.sh_link = 0;
    } else {
        fwrite(elf->bytes + sections[index].sh_offset, 1, header.sh_size, out);
    }
    header.sh_size = (uint32_t)ftell(out) - header.sh_offset;
    return header;
}

static bool write_prx(FILE *out, const input *elf, bool stripped)
{
    Elf32_Ehdr header = *(const Elf32_Ehdr *)(const void *)elf->bytes;
    Elf32_Phdr segment = *(const Elf32_Phdr *)(const void *)(elf->bytes + header.e_phoff);
    const Elf32_Shdr *sections = (const void *)(elf->bytes + header.e_shoff);
    const char *names = (const char *)elf->bytes + sections[header.e_shstrndx].sh_offset;
    Elf32_Shdr *written = calloc(header.e_shnum, sizeof *written);
    if (!written)
        return false;

    fwrite(elf->bytes, 1, segment.p_offset + segment.p_filesz, out);
    for (unsigned i = 1; i < header.e_shnum; i++) {
        bool wanted = !stripped || i == header.e_shstrndx;
        written[i] = sections[i].sh_flags & SHF_ALLOC
                         ? sections[i]
                         : write_section(out, elf, sections, i, wanted);
        if (strcmp(names + sections[i].sh_name, PSP_MODULE_INFO_SECTION) == 0)
            segment.p_paddr = sections[i].sh_offset;
    }
    header.e_type = PSP_ELF_TYPE_PRX;
    header.e_shoff = align_output(out);
    fwrite(written, sizeof *written, header.e_shnum, out);
    free(written);

    rewind(out);
    fwrite(&header, sizeof header, 1, out);
    fseek(out, header.e_phoff, SEEK_SET);
    fwrite(&segment, sizeof segment, 1, out);
    return segment.p_paddr != 0;
}

/* A PARAM.SFO with the two entries that make a package a game on a Memory Stick. */
static void write_parameters(FILE *out)
{
    enum { MAGIC = 0x46535000, VERSION = 0x101, TEXT = 0x0204 };
    static const struct parameters {
        uint32_t magic, version, keys_offset, values_offset, count;
        struct {
            uint16_t key, format;
            uint32_t size, room, value;
        } entries[2];
        char keys[16], category[4], title[16];
    } parameters = {
        MAGIC,
        VERSION,
        offsetof(struct parameters, keys),
        offsetof(struct parameters, category),
        2,
        {{0, TEXT, sizeof "MG", 4, 0}, {sizeof "CATEGORY", TEXT, sizeof "gescope example", 16, 4}},
        "CATEGORY\0TITLE",
        "MG",
        "gescope example",
    };
    fwrite(&parameters, sizeof parameters, 1, out);
}

static bool write_pbp(FILE *out, const input *program)
{
    psp_pbp_header header = {PSP_PBP_MAGIC, PSP_PBP_VERSION, {sizeof header}};
    fseek(out, sizeof header, SEEK_SET);
    write_parameters(out);
    for (int part = PSP_PBP_ICON; part <= PSP_PBP_PROGRAM; part++)
        header.offsets[part] = (uint32_t)ftell(out);
    fwrite(program->bytes, 1, program->size, out);
    header.offsets[PSP_PBP_ARCHIVE] = (uint32_t)ftell(out);
    rewind(out);
    return fwrite(&header, sizeof header, 1, out) == 1;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: psp-pack prx|stripped-prx|pbp IN OUT\n", stderr);
        return 2;
    }
    input in = {0};
    failure why;
    uint8_t *bytes = input_read(argv[2], INT32_MAX, &in.size, &why);
    in.bytes = bytes;
    FILE *out = bytes ? fopen(argv[3], "wb") : NULL;
    bool done =
        out && (strcmp(argv[1], "pbp") == 0 ? write_pbp(out, &in)
                                            : write_prx(out, &in, strcmp(argv[1], "prx") != 0));
    done = out && !(ferror(out) | fclose(out)) && done;
    free(bytes);
    if (!done)
        fprintf(stderr, "psp-pack: cannot make %s from %s\n", argv[3], argv[2]);
    return done ? 0 : 2;
}
