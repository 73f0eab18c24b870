/* Runs tests/program/subject.c under Unicorn, and asks about the calls that it made. */
#include "analyzer/program/program.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/program/internal.h"
#include "tests/program/subject.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>
#include <unicorn/unicorn.h>

enum {
    RAM = 0x08800000,
    RAM_SIZE = 0x00200000,
    PRX_AT = 0x0880f700, /* so that relocation carries into the upper halves of addresses */
    STACK_TOP = RAM + RAM_SIZE - 64,
    STACK_WORDS = 20000,
};

static const char *const with_dwarf[] = {
    "O0-dwarf2.plain.elf", "O1-dwarf3.plain.elf",   "Os-dwarf4.plain.elf",
    "O2-dwarf5.plain.elf", "O2-dwarf5.plain.reloc",
};

struct probe {
    struct program_call call;
    uint32_t saved[PROGRAM_SAVED_REGISTERS], arguments[2], stack[STACK_WORDS];
    uint32_t line, pointer;
};

struct run {
    struct program *program;
    struct gescope_fingerprint fingerprint;
    struct probe probes[CASE_COUNT];
};

static struct program *open_subject(const char *variant)
{
    const char *build = getenv("BUILD");
    char *path = text_format("%s/psp/tests/program/subject-%s", build ? build : "build", variant);
    failure why;
    struct program *program = program_open(path, &why);
    free(path);
    if (!program)
        fail_msg("%s", why.message);
    return alloc_checked(program);
}

static uint32_t address_of(struct program *program, const char *name)
{
    struct program_symbol symbol = {0};
    assert_true(program_symbol_named(program, name, &symbol));
    return symbol.address;
}

static uint32_t read_register(uc_engine *cpu, int index)
{
    uint32_t value = 0;
    uc_reg_read(cpu, index, &value);
    return value;
}

static void take_probe(uc_engine *cpu, struct run *run)
{
    uint32_t tag = read_register(cpu, UC_MIPS_REG_A0);
    assert_in_range(tag >> CASE_SHIFT, 0, CASE_COUNT - 1);
    struct probe *probe = &run->probes[tag >> CASE_SHIFT];
    uint32_t sp = read_register(cpu, UC_MIPS_REG_SP);
    probe->line = tag & ((1u << CASE_SHIFT) - 1);
    probe->pointer = probe->arguments[1] = read_register(cpu, UC_MIPS_REG_A1);
    probe->arguments[0] = tag;
    for (int i = 0; i < PROGRAM_SAVED_REGISTERS; i++)
        probe->saved[i] = read_register(cpu, UC_MIPS_REG_S0 + i);
    probe->call = (struct program_call){
        .return_address = read_register(cpu, UC_MIPS_REG_RA),
        .sp = sp,
        .fp = read_register(cpu, UC_MIPS_REG_FP),
        .saved = probe->saved,
        .stack = probe->stack,
        .stack_words = MIN((STACK_TOP - sp) / 4, (uint32_t)STACK_WORDS),
        .arguments = probe->arguments,
        .argument_count = COUNT_OF(probe->arguments),
    };
    uc_mem_read(cpu, sp, probe->stack, 4 * probe->call.stack_words);
}

/* The code that runs is what program_initial_bytes gives, so this tests relocation too. */
static struct run *run_subject(const char *variant)
{
    struct run *run = alloc_zeroed(1, sizeof *run);
    struct program *program = run->program = open_subject(variant);
    const struct binary *binary = &program->binary;
    uint32_t base = binary->base ? binary->base : PRX_AT;
    run->fingerprint.module_info = binary->module_info - binary->base + base;
    assert_int_equal(program_bind(program, &run->fingerprint), PROGRAM_MATCH_UNKNOWN);

    uint8_t *ram = alloc_zeroed(RAM_SIZE, 1);
    assert_true(program_initial_bytes(program, base, binary->size, ram + (base - RAM)));
    uc_engine *cpu;
    assert_int_equal(uc_open(UC_ARCH_MIPS, UC_MODE_MIPS32, &cpu), UC_ERR_OK);
    uc_mem_map_ptr(cpu, RAM, RAM_SIZE, UC_PROT_ALL, ram);
    uint32_t sp = STACK_TOP;
    uc_reg_write(cpu, UC_MIPS_REG_SP, &sp);
    uint32_t pc = address_of(program, "main");
    uint32_t stub = address_of(program, "sceGeListUpdateStallAddr");
    for (int i = 0; i < CASE_COUNT; i++) {
        assert_int_equal(uc_emu_start(cpu, pc, stub, 0, 0), UC_ERR_OK);
        take_probe(cpu, run);
        pc = read_register(cpu, UC_MIPS_REG_RA);
    }
    uc_mem_read(cpu, run->probes[CASE_FINGERPRINT].pointer, &run->fingerprint,
                sizeof run->fingerprint);
    uc_close(cpu);
    free(ram);
    return run;
}

static void end_run(struct run *run)
{
    program_close(run->program);
    free(run);
}

static enum program_match match(const char *variant, const struct gescope_fingerprint *recorded)
{
    struct program *program = open_subject(variant);
    enum program_match result = program_bind(program, recorded);
    program_close(program);
    return result;
}

TEST(every_form_of_the_recorded_binary_matches_and_no_other_does)
{
    struct run *fixed = run_subject("O2-dwarf5.plain.elf");
    assert_int_equal(match("O2-dwarf5.plain.elf", &fixed->fingerprint), PROGRAM_MATCH_SAME);
    assert_int_equal(match("O2-dwarf5.plain.stripped.elf", &fixed->fingerprint),
                     PROGRAM_MATCH_SAME);
    assert_int_equal(match("edited.plain.elf", &fixed->fingerprint), PROGRAM_MATCH_DIFFERENT);
    assert_int_equal(match("O0-dwarf2.plain.elf", &fixed->fingerprint), PROGRAM_MATCH_DIFFERENT);
    assert_int_equal(match("O2-dwarf5.plain.elf", NULL), PROGRAM_MATCH_UNKNOWN);

    struct run *moved = run_subject("O2-dwarf5.plain.reloc");
    assert_int_equal(match("O2-dwarf5.plain.reloc", &moved->fingerprint), PROGRAM_MATCH_SAME);
    assert_int_equal(match("O2-dwarf5.plain.prx", &moved->fingerprint), PROGRAM_MATCH_SAME);
    assert_int_equal(match("O2-dwarf5.plain.stripped.pbp", &moved->fingerprint),
                     PROGRAM_MATCH_SAME);
    assert_int_equal(match("O2-dwarf5.plain.elf", &moved->fingerprint), PROGRAM_MATCH_DIFFERENT);
    end_run(fixed);
    end_run(moved);
}

TEST(words_that_an_emulator_overwrote_are_left_out_of_the_match)
{
    struct program *program = open_subject("O2-dwarf5.plain.elf");
    uint32_t start = program->code_start;
    struct gescope_fingerprint recorded = {
        .code_start = start,
        .code_end = start + 12,
        .flags = GESCOPE_FINGERPRINT_HASHED,
        .code_hash = gescope_fingerprint_mix(
            gescope_fingerprint_mix(GESCOPE_FINGERPRINT_SEED, program_word(program, start)),
            program_word(program, start + 8)),
    };
    assert_int_equal(program_bind(program, &recorded), PROGRAM_MATCH_DIFFERENT);
    recorded.skipped[recorded.skipped_count++] = start + 4;
    assert_int_equal(program_bind(program, &recorded), PROGRAM_MATCH_SAME);
    program_close(program);
}

static const char *const blamed[CASE_COUNT] = {
    [CASE_FINGERPRINT] = "main",
    [CASE_GLOBAL] = "main",
    [CASE_NESTED] = "main",
    [CASE_STATIC] = "behind_pointers",
    [CASE_LOCAL] = "on_stack",
    [CASE_POINTER] = "behind_pointers",
    [CASE_GLOBAL_POINTER] = "behind_pointers",
    [CASE_UNTYPED] = "behind_pointers",
    [CASE_INLINED] = "inner",
    [CASE_ALLOCA] = "with_alloca",
    [CASE_HUGE_FRAME] = "with_huge_frame",
    [CASE_THROUGH_GL] = "through_libraries",
    [CASE_THROUGH_SDL] = "through_libraries",
    [CASE_CALLBACK] = "display",
};

TEST(each_call_unwinds_to_the_users_line_and_on_to_main)
{
    for (size_t variant = 0; variant < COUNT_OF(with_dwarf); variant++) {
        struct run *run = run_subject(with_dwarf[variant]);
        for (int i = 0; i < CASE_COUNT; i++) {
            struct program_stack stack;
            program_unwind(run->program, &run->probes[i].call, &stack);
            const struct program_frame *user = &stack.frames[stack.user];
            assert_string_equal(user->function, blamed[i]);
            assert_string_equal(user->file, "tests/program/subject.c");
            assert_int_equal(user->path[0], '/');
            assert_int_equal(user->line, run->probes[i].line);
            assert_int_equal(user->inlined, i == CASE_INLINED);
            assert_string_equal(stack.frames[stack.count - 1].function, "main");
        }
        end_run(run);
    }
}

TEST(without_debug_information_the_same_call_is_blamed)
{
    static const char *const forms[][2] = {
        {"O2-dwarf5.plain.elf", "symbols.plain.elf"},
        {"O2-dwarf5.plain.elf", "O2-dwarf5.plain.stripped.elf"},
        {"O2-dwarf5.plain.reloc", "O2-dwarf5.plain.stripped.pbp"},
    };
    static const int cases[] = {CASE_ALLOCA, CASE_HUGE_FRAME, CASE_THROUGH_GL, CASE_THROUGH_SDL,
                                CASE_CALLBACK};
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        struct run *run = run_subject(forms[form][0]);
        struct program *bare = open_subject(forms[form][1]);
        assert_int_equal(program_bind(bare, &run->fingerprint), PROGRAM_MATCH_SAME);
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            struct program_stack full;
            struct program_stack stack;
            program_unwind(run->program, &run->probes[cases[i]].call, &full);
            program_unwind(bare, &run->probes[cases[i]].call, &stack);
            assert_int_equal(stack.count, full.count);
            assert_int_equal(stack.frames[stack.count - 1].pc, full.frames[full.count - 1].pc);
            assert_int_equal(stack.frames[stack.user].line, 0);
            if (cases[i] >= CASE_THROUGH_GL || program_has_symbols(bare))
                assert_int_equal(stack.frames[stack.user].pc, full.frames[full.user].pc);
        }
        program_close(bare);
        end_run(run);
    }
}

TEST(a_short_or_damaged_stack_ends_the_walk)
{
    struct run *run = run_subject("O2-dwarf5.plain.elf");
    struct probe *probe = &run->probes[CASE_THROUGH_GL];
    struct program_stack stack;
    for (size_t i = 0; i < probe->call.stack_words; i++)
        probe->stack[i] = address_of(run->program, "main") + 8; /* code, but behind no call */
    program_unwind(run->program, &probe->call, &stack);
    assert_int_equal(stack.count, 1);
    probe->call.stack_words = 0;
    program_unwind(run->program, &probe->call, &stack);
    assert_int_equal(stack.count, 1);
    program_unwind(NULL, &probe->call, &stack);
    assert_int_equal(stack.count, 1);
    assert_int_equal(stack.frames[0].pc, probe->call.return_address - 8);
    assert_null(stack.frames[0].function);
    end_run(run);
}

static void assert_vertex(struct run *run, int which, const char *variable, uint32_t count)
{
    static const struct program_field fields[] = {
        {"uv[0]", "float", 0, 4, PROGRAM_SCALAR_FLOAT},
        {"uv[1]", "float", 4, 4, PROGRAM_SCALAR_FLOAT},
        {"color", "unsigned int", 8, 4, PROGRAM_SCALAR_UNSIGNED},
        {"position.x", "short int", 12, 2, PROGRAM_SCALAR_SIGNED},
        {"position.y", "short int", 14, 2, PROGRAM_SCALAR_SIGNED},
        {"position.z", "short int", 16, 2, PROGRAM_SCALAR_SIGNED},
    };
    struct probe *probe = &run->probes[which];
    struct program_struct layout;
    if (!program_struct_at(run->program, probe->pointer, &probe->call, &layout))
        fail_msg("no struct for %s", variable);
    assert_string_equal(layout.name, "Vertex");
    assert_string_equal(layout.variable, variable);
    assert_string_equal(layout.file, "tests/program/subject.c");
    assert_int_equal(layout.count, count);
    assert_int_equal(layout.size, 20);
    assert_int_equal(layout.field_count, COUNT_OF(fields));
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        assert_string_equal(layout.fields[i].name, fields[i].name);
        assert_string_equal(layout.fields[i].type, fields[i].type);
        assert_int_equal(layout.fields[i].offset, fields[i].offset);
        assert_int_equal(layout.fields[i].size, fields[i].size);
        assert_int_equal(layout.fields[i].scalar, fields[i].scalar);
    }
}

TEST(the_vertex_struct_is_found_through_every_kind_of_variable)
{
    for (size_t variant = 0; variant < COUNT_OF(with_dwarf); variant++) {
        struct run *run = run_subject(with_dwarf[variant]);
        assert_vertex(run, CASE_GLOBAL, "triangle", 2);
        assert_vertex(run, CASE_NESTED, "meshes", 3);
        assert_vertex(run, CASE_STATIC, "kept", 5);
        assert_vertex(run, CASE_LOCAL, "quad", 4);
        assert_vertex(run, CASE_POINTER, "made", 0);
        assert_vertex(run, CASE_GLOBAL_POINTER, "loaded", 0);

        struct program_struct layout;
        struct probe *untyped = &run->probes[CASE_UNTYPED];
        assert_false(program_struct_at(run->program, untyped->pointer, &untyped->call, &layout));
        assert_false(
            program_struct_at(run->program, run->probes[CASE_GLOBAL].pointer + 4, NULL, &layout));
        end_run(run);
    }
}

TEST(addresses_get_names_areas_and_initial_bytes)
{
    struct run *run = run_subject("O2-dwarf5.plain.reloc");
    struct program *program = run->program;
    char name[PROGRAM_NAME_SIZE];
    struct program_symbol symbol;
    assert_true(program_name_address(program, run->probes[CASE_GLOBAL].pointer | 0x40000000, name));
    assert_string_equal(name, "triangle+0x14");
    assert_true(program_symbol_at(program, run->probes[CASE_STATIC].pointer + 99, &symbol));
    assert_string_equal(symbol.name, "kept");
    assert_int_equal(symbol.size, 100);
    assert_false(program_name_address(program, STACK_TOP, name));

    assert_int_equal(program_area_at(program, address_of(program, "main")), PROGRAM_AREA_CODE);
    assert_int_equal(program_area_at(program, address_of(program, "ramp")), PROGRAM_AREA_READ_ONLY);
    assert_int_equal(program_area_at(program, address_of(program, "palette")), PROGRAM_AREA_DATA);
    assert_int_equal(program_area_at(program, address_of(program, "meshes")), PROGRAM_AREA_ZEROED);
    assert_int_equal(program_area_at(program, STACK_TOP), PROGRAM_AREA_NONE);

    uint32_t word;
    assert_true(program_initial_bytes(program, address_of(program, "palette"), 4, &word));
    assert_int_equal(word, address_of(program, "ramp"));
    assert_false(program_initial_bytes(program, PRX_AT + program->binary.size - 3, 4, &word));
    end_run(run);
}

static void assert_aliases(struct program *asked, struct program *named)
{
    uint32_t pc = 0;
    struct program_stack stack;
    assert_true(program_builds_uncached(asked, address_of(named, "by_or") + 32, &pc));
    program_locate(named, pc, &stack);
    assert_string_equal(stack.frames[0].function, "fill");
    assert_true(program_builds_uncached(asked, address_of(named, "by_helper"), NULL));
    assert_true(program_builds_uncached(asked, address_of(named, "by_offset"), NULL));
    assert_true(program_builds_uncached(asked, 0x04100040, NULL));
    assert_false(program_builds_uncached(asked, address_of(named, "cached_only"), NULL));
    assert_false(program_builds_uncached(asked, address_of(named, "triangle"), NULL));
    assert_false(program_builds_uncached(asked, 0x04000000, NULL));
}

TEST(uncached_aliases_are_found_for_their_own_objects_only)
{
    for (size_t variant = 0; variant < COUNT_OF(with_dwarf); variant++) {
        struct run *run = run_subject(with_dwarf[variant]);
        assert_aliases(run->program, run->program);
        if (strstr(with_dwarf[variant], "reloc")) {
            struct program *stripped = open_subject("O2-dwarf5.plain.stripped.prx");
            program_bind(stripped, &run->fingerprint);
            assert_aliases(stripped, run->program);
            program_close(stripped);
        }
        end_run(run);
    }
}

static bool uncaches_argument(struct program *program, const char *function)
{
    uint32_t pc = address_of(program, function);
    while (program_decode(program, pc).kind != INSTRUCTION_CALL)
        pc += 4;
    return program_uncaches_argument(program, pc + 8, NULL);
}

TEST(a_flush_that_hands_out_the_uncached_alias_is_recognised)
{
    for (size_t variant = 0; variant < COUNT_OF(with_dwarf); variant++) {
        struct program *program = open_subject(with_dwarf[variant]);
        assert_true(uncaches_argument(program, "flushed"));
        assert_false(uncaches_argument(program, "flushed_another"));
        program_close(program);
    }
}

TEST(allegrex_code_is_disassembled_and_its_writebacks_are_counted)
{
    struct program *program = open_subject("O2-dwarf5.plain.elf");
    uint32_t start = address_of(program, "allegrex");
    uint32_t pc;
    assert_int_equal(program_own_writebacks(program, &pc), 1);
    assert_int_equal(pc, start + 12);

    struct program_instruction lines[8];
    assert_int_equal(program_disassemble(program, pc, lines, COUNT_OF(lines)), 5);
    assert_int_equal(lines[0].address, start);
    assert_string_equal(lines[0].text, ".word 0x0085102c # max");
    assert_string_equal(lines[1].text, ".word 0xd8800000 # lv.q");
    assert_string_equal(lines[2].text, ".word 0x60008080 # VFPU");
    assert_non_null(strstr(lines[3].text, "cache"));
    program_close(program);
}

TEST(a_stripped_call_site_names_the_system_function)
{
    struct run *run = run_subject("O2-dwarf5.plain.elf");
    struct program *stripped = open_subject("O2-dwarf5.plain.stripped.elf");
    struct program_instruction lines[3];
    uint32_t pc = run->probes[CASE_GLOBAL].call.return_address - 8;
    assert_int_equal(program_disassemble(stripped, pc, lines, COUNT_OF(lines)), 3);
    assert_int_equal(lines[1].address, pc);
    assert_string_equal(lines[1].text, "jal sceGeListUpdateStallAddr");
    program_close(stripped);
    end_run(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_the_recorded_binary_matches_and_no_other_does),
        cmocka_unit_test(words_that_an_emulator_overwrote_are_left_out_of_the_match),
        cmocka_unit_test(each_call_unwinds_to_the_users_line_and_on_to_main),
        cmocka_unit_test(without_debug_information_the_same_call_is_blamed),
        cmocka_unit_test(a_short_or_damaged_stack_ends_the_walk),
        cmocka_unit_test(the_vertex_struct_is_found_through_every_kind_of_variable),
        cmocka_unit_test(addresses_get_names_areas_and_initial_bytes),
        cmocka_unit_test(uncached_aliases_are_found_for_their_own_objects_only),
        cmocka_unit_test(a_flush_that_hands_out_the_uncached_alias_is_recognised),
        cmocka_unit_test(allegrex_code_is_disassembled_and_its_writebacks_are_counted),
        cmocka_unit_test(a_stripped_call_site_names_the_system_function),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
