/* Names, relocation, and what a damaged binary does to reading it and to injecting it. */
#include "analyzer/program/binary.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/base/input.h"
#include "analyzer/program/demangle.h"
#include "analyzer/program/imports.h"
#include "analyzer/program/inject/inject.h"
#include "analyzer/program/program.h"
#include "tests/program/exercise.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static const struct inject_options defaults = {-1, -1};

static uint8_t *read_subject(const char *form, size_t *size)
{
    const char *build = getenv("BUILD");
    char *path = text_format("%s/psp/tests/program/subject-O2-dwarf5.plain.%s",
                             build ? build : "build", form);
    failure why;
    uint8_t *file = input_read(path, BINARY_MAX_FILE_SIZE, size, &why);
    free(path);
    if (!file)
        fail_msg("%s", why.message);
    return alloc_checked(file);
}

static void open_binary(struct binary *binary, const void *file, size_t size)
{
    failure why;
    if (!binary_open(binary, file, size, "file", &why))
        fail_msg("%s", why.message);
}

static text injected(const void *file, size_t size)
{
    struct inject_result result;
    failure why;
    if (!inject_program(file, size, "file", defaults, &result, &why))
        fail_msg("%s", why.message);
    return result.file;
}

TEST(linker_names_become_source_names)
{
    static const char *const names[][2] = {
        {"vertices.3", "vertices"},
        {"draw.constprop.0", "draw"},
        {"main.drawScene", "main.drawScene"},
        {"_ZL8vertices", "vertices"},
        {"_ZN4game4Mesh4drawEPKfi", "game::Mesh::draw"},
        {"_ZNK4Mesh4sizeEv", "Mesh::size"},
        {"_ZZN4Mesh4drawEvE4quad", "quad"},
        {"_ZN4cube8psp_main17h0123456789abcdefE", "cube::psp_main"},
        {"_Znwj", "_Znwj"},
        {"_ZN99shortE", "_ZN99shortE"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *name = demangle(names[i][0]);
        assert_string_equal(name, names[i][1]);
        free(name);
    }
}

TEST(two_upper_halves_share_a_lower_one_and_take_its_carry)
{
    uint32_t code[] = {0x3c020001, 0x3c030001, 0x2442f000, 0x0c000010, 0x00001234};
    struct relocation items[] = {
        {.offset = 0, .type = R_MIPS_HI16}, {.offset = 4, .type = R_MIPS_HI16},
        {.offset = 8, .type = R_MIPS_LO16}, {.offset = 12, .type = R_MIPS_26},
        {.offset = 16, .type = R_MIPS_32},
    };
    struct relocation_list list = {items, COUNT_OF(items), COUNT_OF(items)};
    relocation_move(&list, (uint8_t *)code, 0x08809000); /* 0xf000 becomes 0x08818000 */
    uint32_t moved[] = {0x3c020882, 0x3c030882, 0x24428000, 0x0e202410, 0x0880a234};
    assert_memory_equal(code, moved, sizeof moved);
}

/* Sony's PRX files have no sections, and a data segment that addresses count from. */
TEST(a_prx_with_two_segments_and_no_sections_is_relocated)
{
    struct {
        Elf32_Ehdr header;
        Elf32_Phdr segments[3];
        uint32_t code[2], data[2];
        Elf32_Rel table[2];
    } file = {
        .header = {.e_ident = {0x7f, 'E', 'L', 'F', ELFCLASS32, ELFDATA2LSB, EV_CURRENT},
                   .e_type = BINARY_TYPE_PRX,
                   .e_machine = EM_MIPS,
                   .e_phoff = sizeof(Elf32_Ehdr),
                   .e_phentsize = sizeof(Elf32_Phdr),
                   .e_phnum = 3},
        .code = {4, 0},
        .data = {0, 4},
        .table = {{0, R_MIPS_32 | 1 << 16}, {4, R_MIPS_32 | 1 << 8}},
    };
    uint32_t at = sizeof file.header + sizeof file.segments;
    file.segments[0] = (Elf32_Phdr){PT_LOAD, at, 0, 0, 8, 8, PF_X, 16};
    file.segments[1] = (Elf32_Phdr){PT_LOAD, at + 8, 0x40, 0, 8, 0x20, PF_W, 16};
    file.segments[2] = (Elf32_Phdr){BINARY_RELOCATIONS, at + 16, 0, 0, 16, 0, 0, 16};

    struct binary binary;
    open_binary(&binary, &file, sizeof file);
    assert_int_equal(binary.size, 0x60);
    relocation_move(&binary.relocations, binary.memory, 0x08804000);
    assert_int_equal(binary_word(&binary, 0), 0x08804044);
    assert_int_equal(binary_word(&binary, 0x44), 0x08804004);
    binary_close(&binary);
}

static bool imports(const struct binary *binary, const char *name, uint32_t nid)
{
    for (struct import_library library = {0}; imports_next(binary, &library);)
        for (uint32_t i = 0; i < library.count && strcmp(library.name, name) == 0; i++)
            if (binary_word(binary, library.nids + 4 * i) == nid)
                return true;
    return false;
}

TEST(injection_keeps_the_programs_addresses_data_and_imports)
{
    static const char *const forms[] = {"elf", "stripped.elf", "prx", "stripped.pbp"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        size_t size;
        uint8_t *file = read_subject(forms[i], &size);
        text copy = injected(file, size);
        struct binary before;
        struct binary after;
        open_binary(&before, file, size);
        open_binary(&after, copy.bytes, copy.length);
        assert_int_equal(after.base, before.base);
        assert_int_equal(after.module_info, before.module_info);
        const struct binary_section *data = binary_section_named(&before, ".data");
        assert_memory_equal(binary_at(&after, data->header.sh_addr, data->header.sh_size),
                            data->bytes, data->header.sh_size);
        for (uint32_t offset = before.stored; offset < before.size; offset++)
            assert_int_equal(after.memory[offset], 0);
        for (struct import_library library = {0}; imports_next(&before, &library);)
            for (uint32_t j = 0; j < library.count; j++)
                assert_true(
                    imports(&after, library.name, binary_word(&before, library.nids + 4 * j)));
        binary_close(&before);
        binary_close(&after);
        free(copy.bytes);
        free(file);
    }
}

TEST(injection_keeps_every_other_part_of_a_pbp)
{
    static const char parts[] = "titleiconmoviesmallbigsound";
    static const uint32_t starts[] = {0, 5, 9, 14, 19, 22, sizeof parts};
    size_t size;
    uint8_t *prx = read_subject("stripped.prx", &size);
    uint32_t header[PBP_HEADER_SIZE / 4] = {0x50425000, 0x10000};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        header[2 + i] = PBP_HEADER_SIZE + starts[i];
    header[9] = header[8] + (uint32_t)size;
    text file = {0};
    text_append(&file, header, sizeof header);
    text_append(&file, parts, sizeof parts);
    text_append(&file, prx, size);
    text_append(&file, "archive", 7);

    text copy = injected(file.bytes, file.length);
    assert_memory_equal(copy.bytes, header, PBP_HEADER_SIZE - 4);
    assert_memory_equal(copy.bytes + PBP_HEADER_SIZE, parts, sizeof parts);
    assert_int_equal(bytes_u32(copy.bytes + PBP_HEADER_SIZE - 4), copy.length - 7);
    assert_memory_equal(copy.bytes + copy.length - 7, "archive", 7);
    free(copy.bytes);
    free(file.bytes);
    free(prx);
}

/* Another calling convention would lose the arguments that sceGu takes on the stack. */
TEST(scegu_is_hooked_only_in_psp_gccs_calling_convention)
{
    const char *build = getenv("BUILD");
    char *path = text_format("%s/psp/tests/program/scene.plain.elf", build ? build : "build");
    failure why;
    size_t size;
    uint8_t *file = alloc_checked(input_read(path, BINARY_MAX_FILE_SIZE, &size, &why));
    struct inject_result result;
    assert_true(inject_program(file, size, path, defaults, &result, &why));
    assert_true(result.gu_hooks > 0);
    free(result.file.bytes);

    bytes_put_u32(file + offsetof(Elf32_Ehdr, e_flags), 0x10001000); /* o32, as Rust's */
    assert_true(inject_program(file, size, path, defaults, &result, &why));
    assert_int_equal(result.gu_hooks, 0);
    assert_true(result.system_hooks > 0);
    free(result.file.bytes);
    free(file);
    free(path);
}

TEST(a_damaged_binary_is_refused_or_read_without_harm)
{
    static const char *const forms[] = {"elf", "reloc", "stripped.pbp"};
    uint32_t seed = 7;
    size_t read = 0;
    size_t refused = 0;
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        size_t size;
        uint8_t *file = read_subject(forms[form], &size);
        for (int round = 0; round < 150; round++) {
            uint8_t *copy = alloc_copy(file, size);
            for (int i = 0; i < 8; i++) /* one in four of them in the headers */
                copy[test_random(&seed) % (i == 0 && round % 4 == 0 ? 160 : size)] =
                    (uint8_t)test_random(&seed);
            size_t kept = round % 16 ? size : test_random(&seed) % size;
            if (exercise_program(copy, kept))
                read++;
            else
                refused++;
            free(copy);
        }
        free(file);
    }
    assert_true(read > 100);
    assert_true(refused > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linker_names_become_source_names),
        cmocka_unit_test(two_upper_halves_share_a_lower_one_and_take_its_carry),
        cmocka_unit_test(a_prx_with_two_segments_and_no_sections_is_relocated),
        cmocka_unit_test(injection_keeps_the_programs_addresses_data_and_imports),
        cmocka_unit_test(injection_keeps_every_other_part_of_a_pbp),
        cmocka_unit_test(scegu_is_hooked_only_in_psp_gccs_calling_convention),
        cmocka_unit_test(a_damaged_binary_is_refused_or_read_without_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
