/* Reading PPSSPP dumps of each version, made here record by record. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/commands.h"
#include "analyzer/ge/replay.h"
#include "tests/support/dump_file.h"
#include "tests/support/unit.h"

#include <stdlib.h>

typedef enum { MATRICES_AS_COMMANDS, MATRICES_AS_FLOATS, FLOATS_AFTER_PALETTE_LOAD } context_form;

static void add_context(dump_parts *dump, context_form form)
{
    ge_state state = {
        .world = {[9] = 2.5F}, .projection = {[15] = -1}, .texture_matrix = {[11] = 8}};
    state.regs.value[GE_TEXTURE_WIDTH_0] = 64;
    uint32_t context[PPDMP_CONTEXT_REGISTERS + GE_STATE_MAX_WORDS] = {0};
    ge_state_save(&state, context + PPDMP_CONTEXT_REGISTERS);
    uint32_t *at = context + PPDMP_CONTEXT_REGISTERS + PPDMP_CONTEXT_REGISTER_COUNT;
    if (form == FLOATS_AFTER_PALETTE_LOAD)
        *at++ = ge_word(GE_PALETTE_LOAD, 2);
    if (form != MATRICES_AS_COMMANDS) {
        *at++ = ge_word(GE_BONE_MATRIX_INDEX, 0);
        for (uint32_t op = GE_WORLD_MATRIX_INDEX; op <= GE_TEXTURE_MATRIX_INDEX; op += 2)
            *at++ = ge_word(op, 0);
        memcpy(at, (const char *)&state + offsetof(ge_state, bones),
               offsetof(ge_state, matrix_cursor) - offsetof(ge_state, bones));
    }
    dump_add(dump, PPDMP_CONTEXT, context, PPDMP_CONTEXT_WORDS * 4);
}

/* One point, textured from VRAM that the dump holds with these flags. */
static dump_parts one_point(context_form form, uint32_t texture_flags)
{
    const uint32_t setup[] = {ge_word(GE_VERTEX_TYPE, 3 << GE_TYPE_POSITION_SHIFT),
                              ge_word(GE_TEXTURE_ENABLE, 1)};
    const uint32_t texture[] = {GE_VRAM_START + 0x1000, 64, texture_flags, 0, 0xAABBCCDD};
    dump_parts dump = {0};
    add_context(&dump, form);
    dump_add(&dump, PPDMP_COMMANDS, setup, sizeof setup);
    dump_add(&dump, PPDMP_VRAM_TEXTURE_0, texture, sizeof texture);
    dump_add(&dump, PPDMP_VERTICES, (float[]){1, 2, 3}, 12);
    dump_add(&dump, PPDMP_COMMANDS, (uint32_t[]){ge_word(GE_PRIM, 1)}, 4);
    return dump;
}

/* Checks the draw of one_point(), and returns its texture's first word. */
static uint32_t replay_point(text file)
{
    failure why;
    trace *opened = trace_open_bytes("dump", file.bytes, file.length, &why);
    assert_non_null(opened);
    ge_replay *replay = ge_replay_new(opened, (ge_replay_options){0});
    const ge_step *step = ge_replay_next(replay);
    while (step->kind != GE_STEP_DRAW)
        step = ge_replay_next(replay);
    assert_int_equal(step->command, 2);
    assert_true(bytes_float(step->vertices.data + 4) == 2);
    assert_true(step->state->world[9] == 2.5F && step->state->projection[15] == -1);
    assert_true(step->state->texture_matrix[11] == 8);
    ge_texture_level level = ge_state_texture_level(step->state, 0);
    assert_int_equal(level.stride, 64);
    uint32_t texel = bytes_u32(ge_memory_range(step->memory, level.address, 4));
    assert_int_equal(ge_replay_next(replay)->kind, GE_STEP_FRAME);
    ge_replay_free(replay);
    trace_close(opened);
    free(file.bytes);
    return texel;
}

static void assert_refused(text file, size_t size, const char *words)
{
    failure why;
    assert_null(trace_open_bytes("dump", file.bytes, size, &why));
    assert_non_null(strstr(why.message, words));
}

TEST(every_version_and_form_of_context_gives_the_same_draw)
{
    for (uint32_t version = PPDMP_OLDEST_VERSION; version <= PPDMP_NEWEST_VERSION; version++) {
        for (context_form form = 0; form <= FLOATS_AFTER_PALETTE_LOAD; form++)
            assert_int_equal(replay_point(dump_file_of(one_point(form, 0), version)), 0xAABBCCDD);
    }
}

TEST(vram_is_not_overwritten_where_the_flags_say_it_is_current)
{
    assert_int_equal(replay_point(dump_file_of(one_point(0, PPDMP_IS_TARGET), 4)), 0);
    assert_int_equal(replay_point(dump_file_of(one_point(0, PPDMP_UNCHANGED), 6)), 0);
    assert_int_equal(replay_point(dump_file_of(one_point(0, PPDMP_UNCHANGED), 5)), 0xAABBCCDD);
}

TEST(saved_context_has_as_many_registers_as_a_dump)
{
    uint32_t count = 0;
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        count += ge_command_is_saved(op);
    assert_int_equal(count, PPDMP_CONTEXT_REGISTER_COUNT);
}

TEST(cut_and_unknown_dumps_are_refused_with_the_cause)
{
    text file = dump_file_of(one_point(0, 0), 6);
    for (size_t size = 1; size < file.length; size++)
        assert_refused(file, size, "cut short");
    bytes_put_u32(file.bytes + PPDMP_MAGIC_SIZE, 7);
    assert_refused(file, file.length, "version 7, which is newer");
    bytes_put_u32(file.bytes + PPDMP_MAGIC_SIZE, 1);
    assert_refused(file, file.length, "version 1, which is older");
    free(file.bytes);
}

TEST(records_that_lie_are_refused)
{
    const struct {
        size_t at;
        uint8_t value;
        const char *words;
    } lies[] = {{0, 12, "record 0 has an unknown type"},
                {2, 0, "record 0 is too short"},
                {8, 0xFF, "record 0 points outside"}};
    for (size_t i = 0; i < COUNT_OF(lies); i++) {
        dump_parts dump = one_point(0, 0);
        dump.records.bytes[lies[i].at] = (char)lies[i].value;
        text file = dump_file_of(dump, 6);
        assert_refused(file, file.length, lies[i].words);
        free(file.bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_version_and_form_of_context_gives_the_same_draw),
        cmocka_unit_test(vram_is_not_overwritten_where_the_flags_say_it_is_current),
        cmocka_unit_test(saved_context_has_as_many_registers_as_a_dump),
        cmocka_unit_test(cut_and_unknown_dumps_are_refused_with_the_cause),
        cmocka_unit_test(records_that_lie_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
