/* What happens to a fragment: texturing, tests, blending and formats; and block transfers. */
#include "analyzer/base/alloc.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"

enum { ALWAYS = 1, EQUAL = 2, NOT_EQUAL = 3, LESS = 4, GREATER = 6 };
enum { CLEAR_ALL = GE_CLEAR_ON | GE_CLEAR_COLOR | GE_CLEAR_STENCIL | GE_CLEAR_DEPTH };

static void clear(scene *s, uint32_t color, float depth)
{
    scene_send(s, GE_CLEAR_MODE, CLEAR_ALL);
    scene_sprite(s, 0, 0, SCENE_SIDE, SCENE_SIDE, color, depth);
    scene_send(s, GE_CLEAR_MODE, 0);
}

/* The pixel that a fragment of colour `source` leaves on one of colour `target`. */
static uint32_t over(scene *s, uint32_t source, uint32_t target)
{
    clear(s, target, 100);
    scene_sprite(s, 0, 0, 1, 1, source, 50);
    return scene_pixel(s, 0, 0);
}

SCENE_TEST(the_sampler_agrees_with_the_decoder_in_every_format)
{
    uint32_t seed = 9;
    uint32_t noise[64 * 32];
    for (size_t i = 0; i < COUNT_OF(noise); i++)
        noise[i] = test_random(&seed);
    uint32_t address = scene_store(s, noise, sizeof noise);
    for (uint32_t round = 0; round < 8 * GE_FORMAT_COUNT; round++) {
        scene_load_palette(s, test_random(&seed) & 0x1FFF0F, noise, GE_PALETTE_BYTES);
        scene_bind(s, 0, address, round / 8, 32, 16, 64);
        scene_send(s, GE_TEXTURE_MODE, round % 2);
        ge_texture texture = ge_texture_of(&s->state, s->memory, 0);
        image meant = ge_texture_decode(&texture);
        scene_sprite(s, 0, 0, 32, 16, 0, 0);
        for (uint32_t i = 0; i < 32 * 16; i++)
            assert_int_equal(scene_pixel(s, i % 32, i / 32), meant.pixels[i] & 0xFFFFFF);

        /* Alpha is not stored, so weigh white by it. */
        scene_send(s, GE_TEXTURE_FUNCTION, 0x104);
        scene_send(s, GE_BLEND_ENABLE, 1);
        scene_send(s, GE_BLEND_MODE, 0xA2);
        scene_sprite(s, 0, 0, 32, 16, 0xFFFFFFFF, 0);
        for (uint32_t i = 0; i < 32 * 16; i++)
            assert_int_equal(scene_pixel(s, i % 32, i / 32) & 0xFF, meant.pixels[i] >> 24);
        scene_send(s, GE_BLEND_ENABLE, 0);
        image_free(&meant);
    }
}

SCENE_TEST(linear_filtering_has_sixteen_steps_and_wraps_or_clamps)
{
    const uint32_t texels[4] = {0xFF, 0};
    scene_bind(s, 0, scene_store(s, texels, sizeof texels), GE_FORMAT_8888, 2, 1, 4);
    scene_send(s, GE_TEXTURE_FILTER, 0x101);
    const scene_vertex stretched[] = {{.x = 0}, {.u = 2, .v = 1, .x = 128, .y = 1}};
    scene_draw(s, GE_SPRITES, SCENE_2D, stretched, 2);
    assert_int_equal(scene_pixel(s, 0, 0), 0x7F);
    assert_int_equal(scene_pixel(s, 35, 0), 0xFF);
    assert_int_equal(scene_pixel(s, 36, 0), 0xEF);
    scene_send(s, GE_TEXTURE_WRAP, 1);
    scene_draw(s, GE_SPRITES, SCENE_2D, stretched, 2);
    assert_int_equal(scene_pixel(s, 0, 0), 0xFF);
}

static uint32_t minified(scene *s, float texels_per_pixel)
{
    const scene_vertex corners[] = {{.x = 0}, {.u = 4 * texels_per_pixel, .x = 4, .y = 4}};
    scene_draw(s, GE_SPRITES, SCENE_2D, corners, 2);
    return scene_pixel(s, 1, 1);
}

SCENE_TEST(the_level_of_detail_picks_and_blends_mip_levels)
{
    for (uint32_t level = 0; level < 3; level++) {
        uint32_t texels[4 * 4];
        for (size_t i = 0; i < COUNT_OF(texels); i++)
            texels[i] = 0x40 * level;
        /* The levels need not be in one kind of memory. */
        uint32_t address = level == 1 ? GE_VRAM_START + 0x80000 : GE_RAM_START + level * 0x100;
        scene_write(s, address, texels, sizeof texels);
        scene_bind(s, level, address, GE_FORMAT_8888, 4 >> level, 4 >> level, 4);
    }
    scene_send(s, GE_TEXTURE_MODE, 2 << 16);
    assert_int_equal(minified(s, 4), 0);
    scene_send(s, GE_TEXTURE_FILTER, 4);
    assert_int_equal(minified(s, 1), 0);
    assert_int_equal(minified(s, 2.5F), 0x40);
    assert_int_equal(minified(s, 64), 0x80);
    scene_send(s, GE_TEXTURE_FILTER, 6);
    assert_int_equal(minified(s, 2.5F), 0x50);
    scene_send(s, GE_TEXTURE_LEVEL_MODE, 8 << 16 | 1);
    assert_int_equal(minified(s, 64), 0x20);
}

SCENE_TEST(each_texture_function_rounds_in_its_own_way)
{
    const uint32_t texels[4] = {0x80FF8040};
    scene_bind(s, 0, scene_store(s, texels, sizeof texels), GE_FORMAT_8888, 1, 1, 4);
    scene_send(s, GE_TEXTURE_ENV_COLOR, 0x0000FF);
    const uint32_t results[][2] = {{0x100, 0x402010}, {0x101, 0xA06040}, {0x102, 0x002070},
                                   {0x103, 0xFF8040}, {0x104, 0xFFC080}, {0x10100, 0x814120}};
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        scene_send(s, GE_TEXTURE_FUNCTION, results[i][0]);
        assert_int_equal(over(s, 0xFF404040, 0), results[i][1]);
    }
}

SCENE_TEST(a_palette_is_used_as_it_was_loaded)
{
    const uint32_t colors[8] = {0x11, 0x22};
    const uint8_t texels[16] = {1};
    scene_bind(s, 0, scene_store(s, texels, sizeof texels), GE_FORMAT_T8, 1, 1, 16);
    scene_load_palette(s, 0xFF03, colors, sizeof colors);
    scene_write(s, ge_regs_palette(&s->state.regs).address, (uint32_t[]){0x33, 0x44}, 8);
    assert_int_equal(over(s, 0, 0), 0x22);
    scene_send(s, GE_PALETTE_LOAD, 1);
    assert_int_equal(over(s, 0, 0), 0x44);
}

SCENE_TEST(blending_dithering_logic_and_masks)
{
    const uint32_t blends[][2] = {{0x032, 0x506070}, {0x0AA, 0xA0C0E0}, {0x1AA, 0x000020},
                                  {0x2AA, 0x200000}, {0x300, 0x406060}, {0x400, 0x606080},
                                  {0x500, 0x200020}, {0x0A4, 0x707880}};
    scene_send(s, GE_BLEND_ENABLE, 1);
    scene_send(s, GE_BLEND_FIXED_SOURCE, 0xFFFFFF);
    scene_send(s, GE_BLEND_FIXED_DESTINATION, 0xFFFFFF);
    for (size_t i = 0; i < COUNT_OF(blends); i++) {
        scene_send(s, GE_BLEND_MODE, blends[i][0]);
        assert_int_equal(over(s, 0x80406080, 0x40606060), 0x40000000 | blends[i][1]);
    }
    scene_send(s, GE_BLEND_ENABLE, 0);

    scene_send(s, GE_LOGIC_OP_ENABLE, 1);
    for (uint32_t op = 0; op < 16; op++) {
        scene_send(s, GE_LOGIC_OP, op);
        assert_int_equal(over(s, 0x3, 0x5) & 0xF, op);
    }
    scene_send(s, GE_LOGIC_OP_ENABLE, 0);

    scene_send(s, GE_DITHER_ENABLE, 1);
    scene_send(s, GE_DITHER_ROW_0, 0xC);
    assert_int_equal(over(s, 0xFF0210, 0), 0xFB000C);
    scene_send(s, GE_DITHER_ENABLE, 0);

    clear(s, 0x123456, 0);
    scene_send(s, GE_COLOR_WRITE_MASK, 0xF0FF00);
    scene_sprite(s, 0, 0, 1, 1, 0xABCDEF, 0);
    assert_int_equal(scene_pixel(s, 0, 0), 0x1B34EF);
}

static void assert_stopped_by(scene *s, render_fragment_fate fate, uint32_t left)
{
    assert_int_equal(over(s, 0x80123456, 0x10000000), left);
    assert_int_equal(s->stats.fragments[fate], 1);
}

SCENE_TEST(tests_run_in_the_order_alpha_colour_stencil_depth)
{
    enum { INVERT = 3, INCREMENT = 4, REPLACE = 2 };
    scene_send(s, GE_DEPTH_TEST_ENABLE, 1);
    scene_send(s, GE_DEPTH_TEST, GREATER);
    scene_send(s, GE_STENCIL_TEST_ENABLE, 1);
    scene_send(s, GE_STENCIL_TEST, 0xFF2000 | EQUAL);
    scene_send(s, GE_STENCIL_OP, REPLACE << 16 | INCREMENT << 8 | INVERT);
    scene_send(s, GE_COLOR_TEST_ENABLE, 1);
    scene_send(s, GE_COLOR_TEST, NOT_EQUAL);
    scene_send(s, GE_COLOR_TEST_REFERENCE, 0x56);
    scene_send(s, GE_COLOR_TEST_MASK, 0xFF);
    scene_send(s, GE_ALPHA_TEST_ENABLE, 1);
    scene_send(s, GE_ALPHA_TEST, 0xFF8000 | GREATER);

    assert_stopped_by(s, RENDER_FRAGMENT_ALPHA_TEST, 0x10000000);
    scene_send(s, GE_ALPHA_TEST, 0xFF7F00 | GREATER);
    assert_stopped_by(s, RENDER_FRAGMENT_COLOR_TEST, 0x10000000);
    scene_send(s, GE_COLOR_TEST, EQUAL);
    assert_stopped_by(s, RENDER_FRAGMENT_STENCIL_TEST, 0xEF000000);
    scene_send(s, GE_STENCIL_TEST, 0xFF2000 | GREATER);
    assert_stopped_by(s, RENDER_FRAGMENT_DEPTH_TEST, 0x11000000);
    assert_int_equal(scene_depth(s, 0, 0), 100);
    scene_send(s, GE_DEPTH_TEST, LESS);
    assert_stopped_by(s, RENDER_FRAGMENT_WRITTEN, 0x20123456);
    assert_int_equal(scene_depth(s, 0, 0), 50);
}

SCENE_TEST(narrow_formats_keep_the_top_bits_of_colour_and_stencil)
{
    const uint32_t results[] = {0x00C68639, 0xFFC68439, 0x11CC8833, 0x01C4853F};
    scene_send(s, GE_STENCIL_TEST_ENABLE, 1);
    scene_send(s, GE_STENCIL_TEST, ALWAYS);
    scene_send(s, GE_STENCIL_OP, 4 << 16);
    for (uint32_t format = 0; format < COUNT_OF(results); format++) {
        scene_send(s, GE_COLOR_BUFFER_FORMAT, format);
        assert_int_equal(over(s, 0xC4853F, 0), results[format]);
    }
}

SCENE_TEST(fog_follows_distance_from_the_eye)
{
    scene_send(s, GE_FOG_ENABLE, 1);
    scene_send(s, GE_FOG_COLOR, 0xFF00);
    scene_send_float(s, GE_FOG_END, 0.5F);
    scene_send_float(s, GE_FOG_SCALE, 2);
    const uint32_t results[] = {0x00FF, 0x7F80, 0xFF00, 0xFF00};
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        scene_draw(s, GE_POINTS, SCENE_3D, &(scene_vertex){.color = 0xFF, .z = -0.25F * (float)i},
                   1);
        assert_int_equal(scene_pixel(s, 64, 64), results[i]);
    }
}

/* One of PPSSPP's shortcuts; see analyzer/render/shortcuts.c. */
SCENE_TEST(a_transparent_texel_dithers_as_its_palette_says)
{
    const uint8_t texels[16] = {0};
    scene_bind(s, 0, scene_store(s, texels, sizeof texels), GE_FORMAT_T4, 1, 1, 32);
    scene_send(s, GE_BLEND_ENABLE, 1);
    scene_send(s, GE_BLEND_MODE, 0x32);
    scene_send(s, GE_ALPHA_TEST, 0xFF0000 | GREATER);
    scene_send(s, GE_DITHER_ROW_0, 1);
    scene_send(s, GE_DITHER_ENABLE, 1);
    for (uint32_t common = 0; common < 2; common++) {
        uint32_t colors[16];
        for (size_t i = 0; i < COUNT_OF(colors); i++)
            colors[i] = common;
        scene_load_palette(s, 0xFF03, colors, sizeof colors);
        scene_send(s, GE_ALPHA_TEST_ENABLE, common);
        scene_send(s, GE_DEPTH_TEST_ENABLE, common);
        scene_send(s, GE_DEPTH_TEST, ALWAYS);
        assert_int_equal(over(s, 0xFFFFFFFF, 0x10) & 0xFF, 0x11 + common);
        assert_int_equal(s->stats.fragments[RENDER_FRAGMENT_ALPHA_TEST], common);
        assert_int_equal(scene_depth(s, 0, 0), 100);
    }
}

SCENE_TEST(a_draw_can_sample_its_own_target_and_the_depth_buffer)
{
    s->counted = false;
    clear(s, 0, 0x1F);
    scene_sprite(s, 0, 0, 1, 1, 0xABCDEF, 0);
    scene_bind(s, 0, GE_VRAM_START, GE_FORMAT_8888, SCENE_SIDE, SCENE_SIDE, SCENE_SIDE);
    scene_sprite(s, 1, 0, 100, 100, 0, 0);
    assert_int_equal(scene_pixel(s, 1, 0), 0xABCDEF);
    assert_int_equal(scene_pixel(s, 2, 0), 0);

    uint32_t last_mirror = GE_VRAM_MIRRORS_END - GE_VRAM_SIZE;
    scene_bind(s, 0, last_mirror + SCENE_DEPTH_BUFFER, GE_FORMAT_5650, 8, 8, SCENE_SIDE);
    scene_sprite(s, 0, 0, 8, 8, 0, 0);
    assert_int_equal(scene_pixel(s, 7, 7), 0xFF);
}

SCENE_TEST(a_transfer_waits_for_drawing_and_copies_a_rectangle)
{
    s->counted = false;
    scene_sprite(s, 2, 2, 2, 2, 0x77, 0);
    for (uint32_t op = GE_TRANSFER_SOURCE; op <= GE_TRANSFER_DESTINATION; op += 2) {
        scene_send(s, op, 0);
        scene_send(s, op + 1, GE_VRAM_START >> 8 | SCENE_SIDE);
    }
    scene_send(s, GE_TRANSFER_SOURCE_POSITION, 2 << 10 | 3);
    scene_send(s, GE_TRANSFER_DESTINATION_POSITION, 20 << 10 | 10);
    scene_send(s, GE_TRANSFER_SIZE, 1 << 10 | 1);
    scene_send(s, GE_TRANSFER_START, 1);
    assert_int_equal(scene_pixel(s, 10, 21), 0x77);
    assert_int_equal(scene_pixel(s, 11, 21), 0);
    assert_int_equal(scene_pixel(s, 10, 22), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_CASE(the_sampler_agrees_with_the_decoder_in_every_format),
        SCENE_CASE(linear_filtering_has_sixteen_steps_and_wraps_or_clamps),
        SCENE_CASE(the_level_of_detail_picks_and_blends_mip_levels),
        SCENE_CASE(each_texture_function_rounds_in_its_own_way),
        SCENE_CASE(a_palette_is_used_as_it_was_loaded),
        SCENE_CASE(blending_dithering_logic_and_masks),
        SCENE_CASE(tests_run_in_the_order_alpha_colour_stencil_depth),
        SCENE_CASE(narrow_formats_keep_the_top_bits_of_colour_and_stencil),
        SCENE_CASE(fog_follows_distance_from_the_eye),
        SCENE_CASE(a_transparent_texel_dithers_as_its_palette_says),
        SCENE_CASE(a_draw_can_sample_its_own_target_and_the_depth_buffer),
        SCENE_CASE(a_transfer_waits_for_drawing_and_copies_a_rectangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
