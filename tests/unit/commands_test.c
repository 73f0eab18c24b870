/* The register file and the command table. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/commands.h"
#include "analyzer/ge/texture.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static void assert_described(const ge_state *state, uint32_t word, const char *expected)
{
    text out = {0};
    ge_command_describe(&out, state, word);
    assert_string_equal(text_string(&out), expected);
    free(out.bytes);
}

TEST(names_are_unique_and_every_argument_can_be_described)
{
    const ge_state state = {0};
    uint32_t seed = 3;
    uint32_t defined = 0;
    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        defined += ge_command_is_defined(op);
        for (uint32_t other = 0; ge_command_is_defined(op) && other < op; other++)
            assert_string_not_equal(ge_command_name(op), ge_command_name(other));
        for (int i = 0; ge_command_topic(op) != GE_TOPIC_NONE && i < 50; i++) {
            text out = {0};
            ge_command_describe(&out, &state, ge_word(op, test_random(&seed)));
            assert_true(out.length > 0);
            free(out.bytes);
        }
    }
    assert_int_equal(GE_OP_COUNT - defined, 23);
}

TEST(arguments_read_as_pspsdk_names_them)
{
    ge_state state = {0};
    ge_state_write(&state, ge_word(GE_TEXTURE_WIDTH_0, 0x090100), 0);
    assert_described(&state, ge_word(GE_TEXTURE_ADDRESS_0, 0x123450), "0x09123450");
    assert_described(&state, ge_word(GE_PRIM, 0x030024), "GU_TRIANGLES, count 36");
    assert_described(&state, ge_word(GE_ALPHA_TEST, 0xFF8006),
                     "GU_GREATER, reference 0x80, mask 0xff");
    assert_described(&state, ge_word(GE_DITHER_ROW_0, 0x1D0C), "-4, 0, -3, 1");
    assert_described(&state, ge_word(GE_VIEWPORT_SCALE_Y, 0xC30800), "-136");
    assert_described(&state, ge_word(GE_VERTEX_TYPE, 0x80011E),
                     "GU_TEXTURE_16BIT|GU_COLOR_8888|GU_VERTEX_16BIT|GU_TRANSFORM_2D");
}

TEST(state_has_an_effect_only_while_its_stage_runs)
{
    const uint32_t draw = ge_word(GE_PRIM, 3);
    ge_state state = {0};
    assert_false(ge_command_has_effect(&state, draw, GE_BLEND_MODE));
    ge_state_write(&state, ge_word(GE_BLEND_ENABLE, 1), 0);
    ge_state_write(&state, ge_word(GE_BLEND_MODE, 0xA2), 0);
    assert_true(ge_command_has_effect(&state, draw, GE_BLEND_MODE));
    assert_true(ge_command_has_effect(&state, draw, GE_BLEND_FIXED_DESTINATION));
    assert_false(ge_command_has_effect(&state, draw, GE_BLEND_FIXED_SOURCE));
    assert_false(ge_command_has_effect(&state, ge_word(GE_TRANSFER_START, 0), GE_BLEND_MODE));
    ge_state_write(&state, ge_word(GE_CLEAR_MODE, GE_CLEAR_ON), 0);
    assert_false(ge_command_has_effect(&state, draw, GE_BLEND_MODE));

    assert_true(ge_matrix_at(&state, draw, 0).has_effect);
    ge_state_write(&state, ge_word(GE_VERTEX_TYPE, 1 << GE_TYPE_THROUGH_SHIFT), 0);
    assert_false(ge_matrix_at(&state, draw, 0).has_effect);
}

TEST(saved_state_restores_registers_and_matrices)
{
    uint32_t seed = 11;
    ge_state state = {0};
    ge_state restored = {0};
    for (int i = 0; i < 20000; i++)
        ge_state_write(&state, test_random(&seed), 0);
    uint32_t words[GE_STATE_MAX_WORDS];
    uint32_t count = ge_state_save(&state, words);
    for (uint32_t i = 0; i < count; i++)
        ge_state_write(&restored, words[i], 0);
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        assert_true(!ge_command_is_saved(op) || state.regs.value[op] == restored.regs.value[op]);
    assert_memory_equal(state.bones, restored.bones, sizeof state.bones);
    assert_memory_equal(state.projection, restored.projection, sizeof state.projection);
}

TEST(vertex_fields_are_aligned_as_a_c_struct_aligns_them)
{
    struct mixed {
        uint8_t weights[3], uv[2];
        uint16_t color;
        int8_t normal[3];
        float position[3];
    };
    ge_vertex_layout layout = ge_vertex_layout_of(
        1 << GE_TYPE_WEIGHT_SHIFT | 2 << GE_TYPE_WEIGHT_COUNT_SHIFT | 1 << GE_TYPE_TEXTURE_SHIFT |
        6 << GE_TYPE_COLOR_SHIFT | 1 << GE_TYPE_NORMAL_SHIFT | 3 << GE_TYPE_POSITION_SHIFT |
        7 << GE_TYPE_MORPH_COUNT_SHIFT);
    assert_int_equal(layout.fields[GE_FIELD_TEXTURE].offset, offsetof(struct mixed, uv));
    assert_int_equal(layout.fields[GE_FIELD_COLOR].offset, offsetof(struct mixed, color));
    assert_int_equal(layout.fields[GE_FIELD_NORMAL].offset, offsetof(struct mixed, normal));
    assert_int_equal(layout.fields[GE_FIELD_POSITION].offset, offsetof(struct mixed, position));
    assert_int_equal(layout.stride, 8 * sizeof(struct mixed));
}

/* The recorder stores `size` bytes of a level, so no texel may lie beyond them. */
TEST(level_size_ends_with_the_last_texel)
{
    uint32_t seed = 5;
    for (int i = 0; i < 5000; i++) {
        ge_regs regs = {0};
        regs.value[GE_TEXTURE_FORMAT] = test_random(&seed) % GE_FORMAT_COUNT;
        regs.value[GE_TEXTURE_MODE] = test_random(&seed) % 2;
        regs.value[GE_TEXTURE_WIDTH_0] = test_random(&seed) % 0x500;
        regs.value[GE_TEXTURE_SIZE_0] = test_random(&seed) & 0xF0F;
        ge_texture_level level = ge_regs_texture_level(&regs, 0);
        ge_range last = ge_texel_bytes(&level, MIN(level.width, GE_TEXTURE_MAX_SIDE) - 1,
                                       MIN(level.height, GE_TEXTURE_MAX_SIDE) - 1);
        assert_in_range(level.size, last.address + last.size,
                        last.address + GE_SWIZZLE_BYTES * GE_SWIZZLE_ROWS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_are_unique_and_every_argument_can_be_described),
        cmocka_unit_test(arguments_read_as_pspsdk_names_them),
        cmocka_unit_test(state_has_an_effect_only_while_its_stage_runs),
        cmocka_unit_test(saved_state_restores_registers_and_matrices),
        cmocka_unit_test(vertex_fields_are_aligned_as_a_c_struct_aligns_them),
        cmocka_unit_test(level_size_ends_with_the_last_texel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
