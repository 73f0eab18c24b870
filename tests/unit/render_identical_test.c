/* Random drawing, sane and hostile, leaves the same bytes in VRAM however it is carried out. Under
 * the sanitizers this is also the test that no state reaches outside memory. */
#include "analyzer/base/alloc.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum { NOISE_BYTES = 1 << 18, MOST_VERTICES = 40, DRAWS = 150 };

static uint32_t below(uint32_t *seed, uint32_t limit)
{
    return test_random(seed) % limit;
}

static float between(uint32_t *seed, float low, float high)
{
    return low + (high - low) * (float)below(seed, 4096) / 4096;
}

static uint32_t store_noise(scene *s, uint32_t *seed)
{
    uint32_t *noise = alloc_zeroed(NOISE_BYTES, 1);
    for (size_t i = 0; i < NOISE_BYTES / sizeof *noise; i++)
        noise[i] = test_random(seed);
    for (uint32_t at = 0; at < GE_VRAM_SIZE; at += NOISE_BYTES)
        scene_write(s, GE_VRAM_START + at, noise, NOISE_BYTES);
    uint32_t address = scene_store(s, noise, NOISE_BYTES);
    scene_load_palette(s, 0, noise, GE_PALETTE_BYTES);
    free(noise);
    return address;
}

/* Often in VRAM, so that draws read what others are still writing. */
static void bind_any_texture(scene *s, uint32_t *seed, uint32_t noise)
{
    ge_format format = below(seed, GE_FORMAT_COUNT);
    uint32_t base = below(seed, 2) ? noise : GE_VRAM_START + below(seed, 3) * 0x10000;
    for (uint32_t level = 0; level < 3; level++) {
        uint32_t side = 128U >> level;
        uint32_t address = below(seed, 16) ? base + level * 0x8000 : noise;
        scene_bind(s, level, address, format, side, side, side);
    }
    scene_send(s, GE_TEXTURE_MODE, below(seed, 3) << 16 | (test_random(seed) & 0x101));
}

static void shuffle_state(scene *s, uint32_t *seed, uint32_t noise)
{
    static const uint8_t any_value[] = {
        GE_SHADE_MODEL,
        GE_FRONT_FACE,
        GE_TEXTURE_FILTER,
        GE_TEXTURE_WRAP,
        GE_TEXTURE_FUNCTION,
        GE_TEXTURE_ENV_COLOR,
        GE_PALETTE_MODE,
        GE_FOG_COLOR,
        GE_COLOR_TEST,
        GE_COLOR_TEST_MASK,
        GE_ALPHA_TEST,
        GE_STENCIL_TEST,
        GE_STENCIL_OP,
        GE_DEPTH_TEST,
        GE_BLEND_MODE,
        GE_BLEND_FIXED_SOURCE,
        GE_DITHER_ROW_0,
        GE_DITHER_ROW_0 + 1,
        GE_LOGIC_OP,
        GE_DEPTH_WRITE_MASK,
        GE_LIGHT_MODE,
        GE_MATERIAL_SPECULAR,
        GE_BLEND_FIXED_DESTINATION,
        GE_COLOR_BUFFER_FORMAT,
    };
    for (size_t i = 0; i < COUNT_OF(any_value); i++)
        scene_send(s, any_value[i], test_random(seed));
    uint32_t function = test_random(seed);
    bind_any_texture(s, seed, noise);
    scene_send(s, GE_TEXTURE_FUNCTION, function);
    for (uint32_t op = GE_LIGHTING_ENABLE; op <= GE_LOGIC_OP_ENABLE; op++)
        scene_send(s, op, below(seed, 4) < (op == GE_TEXTURE_ENABLE ? 3U : 1U));
    scene_send(s, GE_TEXTURE_LEVEL_MODE, below(seed, 32) << 16 | below(seed, 2));
    if (below(seed, 2)) { /* the usual way of drawing what is partly transparent */
        scene_send(s, GE_BLEND_ENABLE, 1);
        scene_send(s, GE_BLEND_MODE, 0x32);
        scene_send(s, GE_ALPHA_TEST, 0xFF0006);
    }
    scene_send(s, GE_CLEAR_MODE, below(seed, 12) ? 0 : test_random(seed));
    scene_send(s, GE_COLOR_WRITE_MASK, below(seed, 6) ? 0 : test_random(seed));
    scene_send(s, GE_COLOR_BUFFER_ADDRESS, below(seed, 4) ? 0 : below(seed, 5) * 0x8000);
    scene_send(s, GE_SCISSOR_MIN, below(seed, 9) << 10 | below(seed, 9));
    scene_send_float(s, GE_FOG_END, 1);
    scene_send_float(s, GE_FOG_SCALE, 0.5F);
}

static void break_state(scene *s, uint32_t *seed)
{
    static const uint32_t near_ends[] = {0x1FFFF0, 0x7FFFF0, 0xFFFFF0, 0x013FF0, 0x7F8000, 0};
    for (int i = 0; i < 12; i++) {
        uint32_t op = GE_REGION_MAX + below(seed, GE_OP_COUNT - GE_REGION_MAX);
        uint32_t value =
            below(seed, 3) ? test_random(seed) : near_ends[below(seed, COUNT_OF(near_ends))];
        /* Keep most targets small, or this test would take minutes. */
        scene_send(s, op, op == GE_SCISSOR_MAX || op == GE_TRANSFER_SIZE ? value & 0x3FCFF : value);
    }
}

static void draw_something(scene *s, uint32_t *seed, bool hostile)
{
    const float perspective[GE_MATRIX_4X4] = {[0] = 1, [5] = 1, [10] = 1, [11] = 0.4F, [15] = 1};
    scene_send_matrix(s, GE_PROJECTION_MATRIX_INDEX, perspective, GE_MATRIX_4X4);
    bool flat = below(seed, 2);
    float low = flat ? -16 : -1.2F;
    float high = flat ? SCENE_SIDE + 16 : 1.2F;
    float reach = flat ? 160 : 2;
    uint32_t set_bits = below(seed, 3) ? 0 : below(seed, 2) ? 0xFF000000 : UINT32_MAX;
    scene_vertex vertices[MOST_VERTICES * 16] = {0};
    for (size_t i = 0; i < MOST_VERTICES; i++) {
        scene_vertex *v = &vertices[i];
        *v = (scene_vertex){.color = test_random(seed) | set_bits, .normal = {0, 0, 1}};
        v->u = between(seed, -reach / 4, reach);
        v->v = between(seed, -reach / 4, reach);
        v->x = between(seed, low, high);
        v->y = between(seed, low, high);
        v->z = flat ? between(seed, 0, 65535) : between(seed, low, high);
    }
    uint32_t count = 1 + below(seed, MOST_VERTICES);
    ge_primitive kind = below(seed, GE_CONTINUED + 1);
    if (!hostile || below(seed, 2)) {
        scene_draw(s, kind, flat ? SCENE_2D : SCENE_3D, vertices, count);
        return;
    }
    for (size_t at = 0; at < sizeof vertices; at += sizeof(uint32_t))
        bytes_put_u32((uint8_t *)vertices + at, test_random(seed));
    scene_point_at(s, GE_VERTEX_ADDRESS, vertices, sizeof vertices);
    scene_point_at(s, GE_INDEX_ADDRESS, vertices, sizeof vertices);
    scene_send(s, GE_VERTEX_TYPE, test_random(seed));
    scene_send(s, GE_PATCH_DIVISION, test_random(seed) & 0x303);
    if (below(seed, 4))
        scene_send(s, GE_PRIM, (uint32_t)kind << 16 | count);
    else
        scene_send(s, GE_BEZIER + below(seed, 2), test_random(seed) & 0xF0707);
}

static scene *play(render_options options, bool counted, uint32_t seed, bool hostile)
{
    options.rounding = seed % 3 ? RENDER_ROUNDING_EMULATOR : RENDER_ROUNDING_PSP;
    scene *s = scene_new(options);
    s->counted = counted;
    uint32_t noise = store_noise(s, &seed);
    for (int i = 0; i < DRAWS; i++) {
        if (below(&seed, 3))
            shuffle_state(s, &seed, noise);
        if (hostile)
            break_state(s, &seed);
        draw_something(s, &seed, hostile);
    }
    render_flush(s->gpu);
    return s;
}

static void compare_ways(uint32_t seeds, bool hostile)
{
    static const render_options ways[] = {
        {.threads = 1}, {.threads = 2}, {.threads = 7}, {.threads = 3, .portable = true}};
    for (uint32_t seed = 1; seed <= seeds; seed++) {
        scene *plain = play((render_options){.threads = 1, .portable = true}, true, seed, hostile);
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            bool counted = i == 1;
            scene *other = play(ways[i], counted, seed, hostile);
            if (memcmp(ge_memory_vram(plain->memory), ge_memory_vram(other->memory),
                       GE_VRAM_SIZE) != 0)
                fail_msg("seed %u differs with %u threads and %s", seed, ways[i].threads,
                         render_instruction_set(other->gpu));
            if (counted)
                assert_memory_equal(plain->stats.fragments, other->stats.fragments,
                                    sizeof other->stats.fragments);
            scene_free(other);
        }
        scene_free(plain);
    }
}

TEST(threads_and_instruction_sets_give_the_same_bytes)
{
    compare_ways(9, false);
}

TEST(so_they_do_with_hostile_state)
{
    compare_ways(12, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_and_instruction_sets_give_the_same_bytes),
        cmocka_unit_test(so_they_do_with_hostile_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
