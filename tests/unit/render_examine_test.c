/* What the renderer tells lint and the viewer about a draw or a pixel. */
#include "analyzer/base/alloc.h"
#include "tests/support/scene.h"
#include "tests/support/unit.h"

#include <stdlib.h>

SCENE_TEST(a_measurement_names_the_sampled_bytes_and_draws_nothing)
{
    uint8_t texels[32][32];
    for (size_t y = 0; y < 32; y++)
        memset(texels[y], (int)y, 32);
    uint32_t colors[32];
    memset(colors, 0xFF, sizeof colors);
    uint32_t address = scene_store(s, texels, sizeof texels);
    scene_bind(s, 0, address, GE_FORMAT_T8, 32, 32, 32);
    scene_load_palette(s, 0xFF03, colors, sizeof colors);
    scene_send(s, GE_TEXTURE_FILTER, 0x101);

    const scene_vertex corners[] = {{.u = 4, .v = 2}, {.u = 12, .v = 5, .x = 8, .y = 3}};
    const ge_step *step = scene_stage_draw(s, GE_SPRITES, SCENE_2D, corners, 2);
    const render_measurement *m =
        render_measure(s->gpu, step, RENDER_MEASURE_TEXELS | RENDER_MEASURE_COVERAGE);
    assert_int_equal(m->levels[0].count, 8 * 3);
    assert_int_equal(m->levels[0].range_count, 3);
    assert_int_equal(m->levels[0].ranges[1].address, address + 3 * 32 + 4);
    assert_int_equal(m->levels[0].ranges[1].size, 8);
    assert_true(m->palette_used[4] && !m->palette_used[5]);
    assert_int_equal(m->coverage[2 * RENDER_TARGET_SIDE + 7],
                     RENDER_COVERED(RENDER_FRAGMENT_WRITTEN));
    assert_int_equal(m->coverage[2 * RENDER_TARGET_SIDE + 8], 0);
    assert_int_equal(m->stats.color_changed, 8 * 3);
    assert_int_equal(scene_pixel(s, 0, 0), 0);

    scene_run(s);
    assert_int_equal(scene_stats(s)->color_changed, 8 * 3);
    const scene_vertex shifted[] = {{.u = 20.5F}, {.u = 21, .v = 1, .x = 1, .y = 1}};
    m = render_measure(s->gpu, scene_stage_draw(s, GE_SPRITES, SCENE_2D, shifted, 2),
                       RENDER_MEASURE_TEXELS);
    assert_int_equal(m->levels[0].count, 2);
    assert_int_equal(m->levels[0].sampled[2 * 32 + 4], 0);
    assert_int_equal(m->stats.color_changed, 0);
}

typedef struct {
    render_fragment fragments[8];
    size_t count;
} history;

static void remember(void *context, const ge_step *step, const render_fragment *fragment)
{
    history *h = context;
    assert_int_equal(step->kind, GE_STEP_DRAW);
    assert_true(h->count < COUNT_OF(h->fragments));
    h->fragments[h->count++] = *fragment;
}

SCENE_TEST(a_watch_hears_of_each_fragment_with_its_fate)
{
    history h = {0};
    render_set_watch(s->gpu, &(render_watch){GE_VRAM_START, 5, 6, remember, &h});
    scene_send(s, GE_DEPTH_TEST_ENABLE, 1);
    scene_send(s, GE_DEPTH_TEST, 6);
    const scene_vertex sprites[] = {
        {.x = 0}, {.color = 0x11, .x = 9, .y = 9, .z = 20},
        {.x = 6}, {.color = 0x22, .x = 9, .y = 9, .z = 90},
        {.x = 0}, {.color = 0x33, .x = 9, .y = 9, .z = 10},
    };
    scene_draw(s, GE_SPRITES, SCENE_2D, sprites, COUNT_OF(sprites));
    scene_send(s, GE_CULL_ENABLE, 1);
    scene_draw(s, GE_TRIANGLES, SCENE_2D, (scene_vertex[]){{.x = 0}, {.x = 30}, {.y = 30}}, 3);
    scene_send(s, GE_SCISSOR_MIN, 7);
    scene_sprite(s, 0, 0, 9, 9, 0x44, 99);

    assert_int_equal(h.count, 4);
    assert_int_equal(h.fragments[0].fate, RENDER_FRAGMENT_WRITTEN);
    assert_int_equal(h.fragments[0].color_before, 0);
    assert_int_equal(h.fragments[0].color_after, 0x11);
    assert_int_equal(h.fragments[0].depth_after, 20);
    assert_int_equal(h.fragments[1].fate, RENDER_FRAGMENT_DEPTH_TEST);
    assert_int_equal(h.fragments[1].primitive, 2);
    assert_int_equal(h.fragments[1].color, 0x33);
    assert_int_equal(h.fragments[1].depth_before, 20);
    assert_int_equal(h.fragments[2].fate, RENDER_FRAGMENT_BACK_FACE);
    assert_int_equal(h.fragments[3].fate, RENDER_FRAGMENT_SCISSOR);
    assert_int_equal(h.fragments[3].color_after, 0x11);
    assert_int_equal(scene_pixel(s, 5, 6), 0x11);
}

SCENE_TEST(geometry_follows_the_indices)
{
    const scene_vertex corners[] = {{.x = -1, .y = -1}, {.x = 0.5F}, {.y = 0.5F}, {.x = 99}};
    scene_point_at(s, GE_INDEX_ADDRESS, (uint8_t[]){2, 1, 0, 0, 1, 3}, 6);
    scene_stage_draw(s, GE_TRIANGLES, SCENE_3D | 1 << GE_TYPE_INDEX_SHIFT, corners, 4);
    const render_geometry *g =
        render_examine_geometry(s->gpu, scene_stage(s, GE_PRIM, GE_TRIANGLES << 16 | 6));
    assert_int_equal(g->vertex_count, 6);
    assert_int_equal(g->primitive_count, 2);
    assert_memory_equal(g->vertices[0].screen, ((float[]){64, 96, 32768}), 3 * sizeof(float));
    assert_true(g->vertices[5].screen[0] == 6400);
    assert_int_equal(g->primitives[0].fate, RENDER_PRIMITIVE_DRAWN);
    assert_int_equal(g->primitives[1].fate, RENDER_PRIMITIVE_GUARD_BAND);
    assert_int_equal(g->primitives[1].vertex[2], 5);
}

SCENE_TEST(overdraw_counts_written_fragments)
{
    uint16_t *counts = alloc_zeroed(RENDER_TARGET_SIDE, RENDER_TARGET_SIDE * sizeof *counts);
    s->counted = false;
    render_count_overdraw(s->gpu, GE_VRAM_START, counts);
    scene_sprite(s, 0, 0, 4, 4, 0, 0);
    scene_sprite(s, 3, 3, 4, 4, 0, 0);
    render_count_overdraw(s->gpu, 0, NULL);
    scene_sprite(s, 0, 0, 9, 9, 0, 0);
    render_flush(s->gpu);
    assert_memory_equal(counts + 3 * RENDER_TARGET_SIDE + 2, ((uint16_t[]){1, 2, 1, 1, 1, 0}), 12);
    free(counts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_CASE(a_measurement_names_the_sampled_bytes_and_draws_nothing),
        SCENE_CASE(a_watch_hears_of_each_fragment_with_its_fate),
        SCENE_CASE(geometry_follows_the_indices),
        SCENE_CASE(overdraw_counts_written_fragments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
