/* Which pixels a draw covers: topologies, clipping, culling, lighting, patches and the work limit.
 */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/bbox.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"

#include <math.h>

enum { WHITE = 0xFFFFFF, RED = 0xFF, GREEN = 0xFF00 };

static scene_vertex at(float x, float y, float z)
{
    return (scene_vertex){.color = WHITE, .normal = {0, 0, 1}, .x = x, .y = y, .z = z};
}

static uint64_t written(scene *s)
{
    return scene_stats(s)->fragments[RENDER_FRAGMENT_WRITTEN];
}

static render_primitive_fate fate_of(scene *s, scene_vertex a, scene_vertex b, scene_vertex c)
{
    scene_draw(s, GE_TRIANGLES, SCENE_3D, (scene_vertex[]){a, b, c}, 3);
    render_primitive_fate fate = 0;
    while (s->stats.primitives[fate] == 0)
        fate++;
    return fate;
}

SCENE_TEST(a_fan_covers_each_pixel_once)
{
    uint32_t seed = 5;
    for (int round = 0; round < 50; round++) {
        float x = 9 + (float)(test_random(&seed) % 1500) / 16;
        float y = 9 + (float)(test_random(&seed) % 1500) / 16;
        const scene_vertex fan[] = {at(x, y, 0),           at(8.5F, 8.5F, 0),   at(108.5F, 8.5F, 0),
                                    at(108.5F, 108.5F, 0), at(8.5F, 108.5F, 0), at(8.5F, 8.5F, 0)};
        scene_draw(s, GE_TRIANGLE_FAN, SCENE_2D, fan, COUNT_OF(fan));
        assert_int_equal(written(s), 100 * 100);
    }
    assert_memory_equal(&s->stats.written, (&(render_box){8, 8, 108, 108}), sizeof(render_box));
}

SCENE_TEST(colour_is_taken_at_pixel_centres_and_rounded_down)
{
    scene_vertex strip[] = {at(0, 0, 0), at(40, 0, 0), at(0, 40, 0), at(40, 40, 0)};
    strip[0].color = strip[1].color = 255;
    strip[2].color = strip[3].color = 127;
    scene_draw(s, GE_TRIANGLE_STRIP, SCENE_2D, strip, 4);
    const uint32_t rows[] = {253, 250, 246, 243, 240, 237, 234, 230};
    for (uint32_t y = 0; y < COUNT_OF(rows); y++)
        assert_int_equal(scene_pixel(s, 20, y), rows[y]);

    scene_send(s, GE_SHADE_MODEL, 0);
    scene_draw(s, GE_TRIANGLES, SCENE_2D, strip, 3);
    assert_int_equal(scene_pixel(s, 1, 1), 127);
}

SCENE_TEST(a_line_leaves_out_its_last_pixel_in_either_direction)
{
    const scene_vertex lines[] = {at(4.5F, 2.5F, 0), at(7.5F, 2.5F, 0), at(7.5F, 5.5F, 0),
                                  at(4.5F, 5.5F, 0)};
    scene_draw(s, GE_LINES, SCENE_2D, lines, 4);
    assert_int_equal(written(s), 6);
    assert_int_equal(scene_pixel(s, 4, 2), WHITE);
    assert_int_equal(scene_pixel(s, 7, 2), 0);
    assert_int_equal(scene_pixel(s, 7, 5), WHITE);
    assert_int_equal(scene_pixel(s, 4, 5), 0);
    scene_draw(s, GE_POINTS, SCENE_2D, lines + 1, 1);
    assert_int_equal(scene_pixel(s, 7, 2), WHITE);
}

SCENE_TEST(a_continued_strip_keeps_its_vertices_and_its_winding)
{
    const scene_vertex strip[] = {at(-1, -1, 0), at(0, -1, 0), at(-1, 0, 0), at(0, 0, 0)};
    scene_send(s, GE_CULL_ENABLE, 1);
    scene_send(s, GE_FRONT_FACE, 1);
    scene_draw(s, GE_TRIANGLE_STRIP, SCENE_3D, strip, 3);
    uint64_t first = written(s);

    scene *copy = scene_new((render_options){0});
    copy->state = s->state;
    copy->counted = true;
    render_copy(copy->gpu, s->gpu);
    scene_draw(copy, GE_CONTINUED, SCENE_3D, strip + 3, 1);
    assert_int_equal(first + written(copy), 64 * 64);
    assert_int_equal(scene_pixel(copy, 63, 63), WHITE);
    scene_free(copy);

    render_reset(s->gpu);
    scene_draw(s, GE_CONTINUED, SCENE_3D, strip + 3, 1);
    assert_int_equal(scene_pixel(s, 63, 63), 0);
}

SCENE_TEST(immediate_vertices_make_primitives)
{
    for (uint32_t corner = 0; corner < 2; corner++) {
        scene_send(s, GE_IMMEDIATE_X, (2048 + 10 * corner) * 16);
        scene_send(s, GE_IMMEDIATE_Y, (2048 + 5 * corner) * 16);
        scene_send(s, GE_IMMEDIATE_COLOR, GREEN);
        scene_send(s, GE_IMMEDIATE_VERTEX, corner ? GE_CONTINUED << 8 : GE_SPRITES << 8);
    }
    assert_int_equal(written(s), 50);
    assert_int_equal(scene_pixel(s, 64, 64), GREEN);
}

SCENE_TEST(each_dropped_triangle_has_its_reason)
{
    scene_vertex a = at(-1, -1, 0);
    scene_vertex b = at(1, -1, 0);
    assert_int_equal(fate_of(s, a, b, at(0, 1, 0)), RENDER_PRIMITIVE_DRAWN);
    assert_int_equal(fate_of(s, a, b, at(0, -1, 0)), RENDER_PRIMITIVE_EMPTY);
    assert_int_equal(fate_of(s, a, b, at(0, -2, 0)), RENDER_PRIMITIVE_SCISSORED);
    assert_int_equal(fate_of(s, a, b, at(0, NAN, 0)), RENDER_PRIMITIVE_INVALID);
    assert_int_equal(fate_of(s, a, b, at(0, 1, NAN)), RENDER_PRIMITIVE_DRAWN);
    assert_int_equal(fate_of(s, a, b, at(0, -40, 0)), RENDER_PRIMITIVE_GUARD_BAND);
    assert_int_equal(s->stats.lost_in_view, 0);
    assert_int_equal(fate_of(s, a, b, at(0, 40, 0)), RENDER_PRIMITIVE_GUARD_BAND);
    assert_int_equal(s->stats.lost_in_view, 1);
    assert_int_equal(fate_of(s, a, b, at(0, 1, -3)), RENDER_PRIMITIVE_NOT_CLIPPED);
    assert_int_equal(fate_of(s, at(0, 0, -2), at(1, 0, -2), at(0, 1, -2)), RENDER_PRIMITIVE_BEHIND);
    assert_int_equal(fate_of(s, at(0, 0, 2), at(1, 0, 2), at(0, 1, 2)), RENDER_PRIMITIVE_BEYOND);
    scene_send(s, GE_CULL_ENABLE, 1);
    assert_int_equal(fate_of(s, a, b, at(0, 1, 0)), RENDER_PRIMITIVE_BACK_FACE);
    assert_int_equal(fate_of(s, b, a, at(0, 1, 0)), RENDER_PRIMITIVE_DRAWN);
}

SCENE_TEST(the_near_plane_cuts_and_the_far_plane_clamps)
{
    scene_send(s, GE_CLIP_ENABLE, 1);
    scene_send(s, GE_DEPTH_TEST_ENABLE, 1);
    scene_send(s, GE_DEPTH_TEST, 1);
    assert_int_equal(fate_of(s, at(-1, -1, 0), at(1, -1, 0), at(0, 1, -2)), RENDER_PRIMITIVE_DRAWN);
    assert_int_equal(s->stats.clipped, 1);
    assert_int_equal(scene_stats(s)->written.bottom, 64);

    fate_of(s, at(-1, -1, 0), at(1, -1, 0), at(0, 1, 50));
    assert_in_range(scene_depth(s, 64, 126), 65000, 65535);
    scene_send(s, GE_DEPTH_MAX, 49152);
    fate_of(s, at(-1, -1, 0), at(1, -1, 0), at(0, 1, 1));
    assert_int_equal(scene_stats(s)->written.bottom, 64);
    assert_true(s->stats.fragments[RENDER_FRAGMENT_DEPTH_RANGE] > 0);
}

static render_vertex vertex_seen(scene *s, scene_vertex given)
{
    return render_examine_geometry(s->gpu, scene_stage_draw(s, GE_POINTS, SCENE_3D, &given, 1))
        ->vertices[0];
}

SCENE_TEST(lights_of_each_type_light_a_vertex)
{
    enum { POINT = 1 << 8, SPOT = 2 << 8, WITH_SPECULAR = 1 };
    scene_send(s, GE_LIGHTING_ENABLE, 1);
    scene_send(s, GE_LIGHT_ENABLE_0, 1);
    scene_send(s, GE_MATERIAL_EMISSIVE, 0x100000);
    scene_send(s, GE_MATERIAL_DIFFUSE, WHITE);
    scene_send(s, GE_LIGHT_COLOR_0 + 1, RED);
    scene_send_float(s, GE_LIGHT_POSITION_0 + 1, 3);
    scene_send_float(s, GE_LIGHT_POSITION_0 + 2, 4);
    assert_int_equal(vertex_seen(s, at(0, 3, 0)).color, 0x100000 | 255 * 4 / 5);

    scene_send(s, GE_LIGHT_TYPE_0, POINT);
    scene_send_float(s, GE_LIGHT_ATTENUATION_0 + 1, 0.5F);
    assert_int_equal(vertex_seen(s, at(0, 3, 0)).color, 0x10007F);

    scene_send(s, GE_LIGHT_TYPE_0, SPOT | WITH_SPECULAR);
    scene_send_float(s, GE_LIGHT_DIRECTION_0 + 2, 1);
    scene_send_float(s, GE_LIGHT_SPOT_CUTOFF_0, 0.9F);
    scene_send(s, GE_MATERIAL_SPECULAR, WHITE);
    scene_send(s, GE_LIGHT_COLOR_0 + 2, GREEN);
    assert_int_equal(vertex_seen(s, at(0, 3, 0)).color, 0x107F7F);
    assert_int_equal(vertex_seen(s, at(0, 0, 0)).color, 0x100000);
    scene_send(s, GE_LIGHT_MODE, 1);
    assert_int_equal(vertex_seen(s, at(0, 3, 0)).specular, 0x7F00);
}

SCENE_TEST(each_mapping_mode_gives_its_coordinates)
{
    scene_vertex v = at(0.5F, 0.25F, 0);
    v.u = 0.125F;
    scene_bind(s, 0, GE_USER_RAM_START, GE_FORMAT_8888, 64, 32, 64);
    scene_send_float(s, GE_TEXTURE_SCALE_U, 2);
    scene_send_float(s, GE_TEXTURE_OFFSET_V, 0.5F);
    assert_memory_equal(vertex_seen(s, v).uv, ((float[]){16, 16}), 2 * sizeof(float));

    scene_send(s, GE_TEXTURE_MAP_MODE, 1);
    const float halved[GE_MATRIX_4X3] = {[0] = 1, [4] = 1, [11] = 2};
    scene_send_matrix(s, GE_TEXTURE_MATRIX_INDEX, halved, GE_MATRIX_4X3);
    assert_memory_equal(vertex_seen(s, v).uv, ((float[]){16, 4}), 2 * sizeof(float));

    scene_send(s, GE_TEXTURE_MAP_MODE, 2);
    scene_send(s, GE_TEXTURE_MAP_LIGHTS, 1 << 8);
    scene_send_float(s, GE_LIGHT_POSITION_0, 5);
    scene_send_float(s, GE_LIGHT_POSITION_0 + 5, 5);
    assert_memory_equal(vertex_seen(s, v).uv, ((float[]){32, 32}), 2 * sizeof(float));
}

SCENE_TEST(a_patch_reaches_its_corners_only_at_open_ends)
{
    scene_vertex net[4][4];
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++)
            net[row][column] = at(24 * (float)column, 24 * (float)row, 0);
    }
    scene_send(s, GE_PATCH_DIVISION, 0x404);
    scene_stage_draw(s, GE_POINTS, SCENE_2D, net[0], 16);
    scene_send(s, GE_BEZIER, 0x404);
    assert_int_equal(s->stats.primitives[RENDER_PRIMITIVE_DRAWN], 32);
    assert_int_equal(written(s), 72 * 72);

    scene_stage_draw(s, GE_POINTS, SCENE_2D, net[0], 16);
    scene_send(s, GE_SPLINE, 3 << 16 | 0x404);
    assert_memory_equal(&scene_stats(s)->written, (&(render_box){0, 24, 72, 48}),
                        sizeof(render_box));
}

SCENE_TEST(a_patch_rounds_its_colours_up)
{
    scene_vertex net[4][4];
    for (int i = 0; i < 16; i++)
        net[i / 4][i % 4] = (scene_vertex){.color = i < 4 ? 0 : RED, .y = 8 * (float)(i >> 2)};
    scene_send(s, GE_PATCH_DIVISION, 0x401);
    scene_send(s, GE_PATCH_PRIMITIVE, 2);
    scene_stage_draw(s, GE_POINTS, SCENE_2D, net[0], 16);
    scene_send(s, GE_BEZIER, 0x404);
    const uint32_t colors[] = {0, 148, 224, 252, 255};
    for (uint32_t i = 0; i < COUNT_OF(colors); i++)
        assert_int_equal(scene_pixel(s, 0, 6 * i), colors[i]);
}

SCENE_TEST(a_patch_out_of_sight_is_counted_like_any_other)
{
    scene_vertex net[16];
    for (int i = 0; i < 16; i++)
        net[i] = at(1.1F + (float)(i & 3), (float)(i >> 2) / 4, 0);
    scene_send(s, GE_PATCH_DIVISION, 0x202);
    scene_stage_draw(s, GE_POINTS, SCENE_3D, net, 16);
    scene_send(s, GE_BEZIER, 0x404);
    assert_int_equal(s->stats.primitives[RENDER_PRIMITIVE_SCISSORED], 8);
    net[0].x = 0.5F;
    scene_stage_draw(s, GE_POINTS, SCENE_3D, net, 16);
    scene_send(s, GE_BEZIER, 0x404);
    assert_true(written(s) > 0);
}

TEST(a_psp_rounds_positions_toward_the_centre_and_the_emulator_does_not)
{
    const float expected[][2] = {{53.25F, 74.75F}, {53.3125F, 74.6875F}};
    for (render_rounding rounding = 0; rounding <= RENDER_ROUNDING_PSP; rounding++) {
        scene *s = scene_new((render_options){.rounding = rounding});
        const scene_vertex corner = at(-10.74F / 64, 10.74F / 64, 0);
        const render_geometry *g = render_examine_geometry(
            s->gpu, scene_stage_draw(s, GE_TRIANGLES, SCENE_3D, &corner, 1));
        assert_memory_equal(g->vertices[0].screen, expected[rounding], sizeof expected[0]);
        scene_free(s);
    }
}

static bool box_visible(scene *s, scene_vertex a, scene_vertex b)
{
    scene_stage_draw(s, GE_POINTS, SCENE_3D, (scene_vertex[]){a, b}, 2);
    return ge_bbox_visible(scene_stage(s, GE_BOUNDING_BOX, 2));
}

SCENE_TEST(a_box_is_hidden_only_if_all_of_it_is_past_one_side)
{
    assert_true(box_visible(s, at(0, 0, 0), at(5, 0, 0)));
    assert_true(box_visible(s, at(-5, 0, 0), at(5, 0, 0)));
    assert_false(box_visible(s, at(2, 0, 0), at(5, 0, 0)));
    assert_false(box_visible(s, at(0, -2, 0), at(5, -3, 0)));
    assert_true(box_visible(s, at(0, 0, 2), at(0, 0, 3)));
    scene_send(s, GE_CLIP_ENABLE, 1);
    assert_false(box_visible(s, at(0, 0, 2), at(0, 0, 3)));
}

TEST(too_much_drawing_is_refused_until_the_next_frame)
{
    scene *s = scene_new((render_options){.work_limit = 10 * SCENE_SIDE * SCENE_SIDE});
    int drawn = 0;
    while (drawn < 100 && scene_sprite(s, 0, 0, SCENE_SIDE, SCENE_SIDE, RED, 0))
        drawn++;
    assert_int_equal(drawn, 9);
    assert_non_null(strstr(s->why.message, "too much drawing"));
    assert_false(scene_sprite(s, 0, 0, 1, 1, GREEN, 0));
    assert_int_equal(scene_pixel(s, 0, 0), RED);

    render_step(s->gpu, &(ge_step){.kind = GE_STEP_FRAME}, NULL, &s->why);
    assert_true(scene_sprite(s, 0, 0, 1, 1, GREEN, 0));
    scene_send(s, GE_PATCH_DIVISION, 0x7F7F);
    scene_send(s, GE_VERTEX_ADDRESS, GE_USER_RAM_START);
    assert_false(scene_send(s, GE_SPLINE, 0xFFFF));
    scene_free(s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_CASE(a_fan_covers_each_pixel_once),
        SCENE_CASE(colour_is_taken_at_pixel_centres_and_rounded_down),
        SCENE_CASE(a_line_leaves_out_its_last_pixel_in_either_direction),
        SCENE_CASE(a_continued_strip_keeps_its_vertices_and_its_winding),
        SCENE_CASE(immediate_vertices_make_primitives),
        SCENE_CASE(each_dropped_triangle_has_its_reason),
        SCENE_CASE(the_near_plane_cuts_and_the_far_plane_clamps),
        SCENE_CASE(lights_of_each_type_light_a_vertex),
        SCENE_CASE(each_mapping_mode_gives_its_coordinates),
        SCENE_CASE(a_patch_reaches_its_corners_only_at_open_ends),
        SCENE_CASE(a_patch_rounds_its_colours_up),
        SCENE_CASE(a_patch_out_of_sight_is_counted_like_any_other),
        cmocka_unit_test(a_psp_rounds_positions_toward_the_centre_and_the_emulator_does_not),
        SCENE_CASE(a_box_is_hidden_only_if_all_of_it_is_past_one_side),
        cmocka_unit_test(too_much_drawing_is_refused_until_the_next_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
