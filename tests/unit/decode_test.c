/* Decoding of vertices and textures. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/vertex.h"
#include "tests/support/unit.h"

#define assert_floats(actual, ...) \
    assert_memory_equal(actual, ((float[]){__VA_ARGS__}), sizeof((float[]){__VA_ARGS__}))

enum { BYTES = 1, SHORTS = 2, FLOATS = 3, COLOR_4444 = 6 };

static void set_float(ge_state *state, uint32_t op, float value)
{
    state->regs.value[op] = bytes_u32(&value) >> 8;
}

TEST(integers_are_scaled_unless_the_mode_is_through)
{
    const uint16_t bytes[] = {0x4000, 0x8000, 0xF421, 0x8040, 0x0000, 0xC000, 0x2000, 0x8000};
    uint32_t type = SHORTS << GE_TYPE_TEXTURE_SHIFT | COLOR_4444 << GE_TYPE_COLOR_SHIFT |
                    BYTES << GE_TYPE_NORMAL_SHIFT | SHORTS << GE_TYPE_POSITION_SHIFT;
    ge_vertex_layout layout = ge_vertex_layout_of(type);
    ge_vertex v;
    ge_vertex_decode_target(&layout, (const uint8_t *)bytes, &v);
    assert_floats(v.uv, 0.5F, 1);
    assert_int_equal(v.color, 0xFF442211);
    assert_floats(v.normal, 0.5F, -1, 0);
    assert_floats(v.position, -0.5F, 0.25F, -1);

    layout = ge_vertex_layout_of(type | 1 << GE_TYPE_THROUGH_SHIFT);
    ge_vertex_decode_target(&layout, (const uint8_t *)bytes, &v);
    assert_floats(v.uv, 0x4000, 0x8000);
    assert_floats(v.position, -0x4000, 0x2000, 0x8000);
}

TEST(morph_targets_and_bones_are_blended_by_their_weights)
{
    const int8_t bytes[2][5] = {{64, 64, 64, 0, 0}, {0, 0, 0, 64, 0}};
    ge_vertex_layout layout =
        ge_vertex_layout_of(BYTES << GE_TYPE_WEIGHT_SHIFT | 1 << GE_TYPE_WEIGHT_COUNT_SHIFT |
                            BYTES << GE_TYPE_POSITION_SHIFT | 1 << GE_TYPE_MORPH_COUNT_SHIFT);
    ge_state state = {.bones = {[0] = 2, [4] = 2, [GE_MATRIX_4X3 + 11] = 8}};
    set_float(&state, GE_MORPH_WEIGHT_0, 0.25F);
    set_float(&state, GE_MORPH_WEIGHT_0 + 1, 0.75F);
    ge_vertex v;
    ge_vertex_decode(&layout, &state, (const uint8_t *)bytes, &v);
    assert_floats(v.position, 0.125F, 0.375F, 0);
    ge_vertex_skin(&layout, &state, &v);
    assert_floats(v.position, 0.125F, 0.375F, 4);
}

TEST(swizzling_round_trips_at_every_width)
{
    enum { ROWS = 24, WIDEST = 2048 };
    static uint8_t linear[ROWS * WIDEST];
    static uint8_t swizzled[sizeof linear];
    static uint8_t back[sizeof linear];
    uint32_t seed = 3;
    for (size_t i = 0; i < sizeof linear; i++)
        linear[i] = (uint8_t)test_random(&seed);
    for (uint32_t width = GE_SWIZZLE_BYTES; width <= WIDEST; width += GE_SWIZZLE_BYTES) {
        ge_swizzle(swizzled, linear, width, ROWS);
        assert_memory_equal(swizzled + GE_SWIZZLE_BYTES, linear + width, GE_SWIZZLE_BYTES);
        assert_memory_equal(swizzled + 8 * width, linear + 8 * width, GE_SWIZZLE_BYTES);
        ge_unswizzle(back, swizzled, width, ROWS);
        assert_memory_equal(back, linear, width * ROWS);
    }
}

static ge_texture texture_of(ge_format format, const void *bytes, uint32_t size)
{
    return (ge_texture){
        .level = {.width = 4,
                  .height = 4,
                  .stride = 32,
                  .format = (uint8_t)format,
                  .bits = (uint8_t)ge_format_bits(format)},
        .bytes = bytes,
        .size = size,
    };
}

TEST(direct_formats_repeat_their_bits_and_missing_bytes_are_zero)
{
    const uint32_t colors[] = {0xFF8482FF, 0xFF0800FF, 0x884411FF, 0x1234841F};
    for (uint32_t format = 0; format < COUNT_OF(colors); format++) {
        ge_texture texture = texture_of(format, &(uint32_t){0x1234841F}, 4);
        assert_int_equal(ge_texture_color(&texture, 0, 0), colors[format]);
        assert_int_equal(ge_texture_value(&texture, 2, 0), 0);
    }
}

TEST(an_index_is_shifted_masked_and_offset)
{
    ge_state state = {0};
    bytes_put_u32(state.palette + 4 * 0x25, 0xC0FFEE);
    state.regs.value[GE_PALETTE_MODE] = GE_FORMAT_8888 | 8 << 2 | 0x07 << 8 | 2 << 16;
    ge_texture texture = texture_of(GE_FORMAT_T16, &(uint16_t){0xFDFF}, 2);
    texture.palette = ge_palette_of(&state, 0);
    assert_int_equal(ge_texture_color(&texture, 0, 0), 0xC0FFEE);
}

TEST(dxt_blocks_have_codes_then_colours_then_alpha)
{
    uint8_t block[16] = {0xE4, 0, 0, 0, 0x00, 0xF8, 0x1F, 0x00, 0x88, 0x0E, 0, 0, 0, 0, 0xE0, 0};
    const uint32_t rgb[] = {0x0000F8, 0xF80000, 0x5200A5, 0xA50052};
    const uint32_t alpha[][4] = {
        {255, 255, 255, 255}, {0x80, 0x80, 0xE0, 0}, {0xE0, 0, 0xC0, 0x20}};
    for (uint32_t kind = 0; kind < COUNT_OF(alpha); kind++) {
        ge_texture texture = texture_of(GE_FORMAT_DXT1 + kind, block, sizeof block);
        for (uint32_t x = 0; x < 4; x++)
            assert_int_equal(ge_texture_color(&texture, x, 0), rgb[x] | alpha[kind][x] << 24);
    }
    block[7] = 0xFF;
    ge_texture with_holes = texture_of(GE_FORMAT_DXT1, block, sizeof block);
    assert_int_equal(ge_texture_color(&with_holes, 2, 0), 0xFF7C70F8);
    assert_int_equal(ge_texture_color(&with_holes, 3, 0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_are_scaled_unless_the_mode_is_through),
        cmocka_unit_test(morph_targets_and_bones_are_blended_by_their_weights),
        cmocka_unit_test(swizzling_round_trips_at_every_width),
        cmocka_unit_test(direct_formats_repeat_their_bits_and_missing_bytes_are_zero),
        cmocka_unit_test(an_index_is_shifted_masked_and_offset),
        cmocka_unit_test(dxt_blocks_have_codes_then_colours_then_alpha),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
