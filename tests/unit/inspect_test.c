/* The debugger's questions, asked of a scene whose answers are known. */
#include "analyzer/ge/replay.h"
#include "analyzer/inspect/faces.h"
#include "analyzer/inspect/findings.h"
#include "analyzer/inspect/history.h"
#include "analyzer/inspect/outline.h"
#include "analyzer/inspect/state.h"
#include "analyzer/inspect/target.h"
#include "analyzer/inspect/texture.h"
#include "analyzer/inspect/timeline.h"
#include "analyzer/inspect/vertices.h"
#include "analyzer/inspect/vram.h"
#include "analyzer/render/render.h"
#include "tests/support/known_scene.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <unistd.h>
#include <xxhash.h>

enum { FRAMES = 7, EXTRA = 110, ACTIONS = SCENE_ACTIONS + EXTRA + 1, DISPLAY = ACTIONS - 1 };

#define RGB(color) ((color) & ~IMAGE_OPAQUE)

static char path[] = "/tmp/gescope-inspect-XXXXXX";
static inspect_session *session;

static inspect_session *open_scene(size_t budget)
{
    failure why;
    inspect_session *opened =
        inspect_open(&(inspect_options){.path = path, .budget = budget}, &why);
    assert_non_null(opened);
    return opened;
}

static int set_up(void **state)
{
    (void)state;
    close(mkstemp(path));
    known_scene_write(path, FRAMES, EXTRA);
    session = open_scene(0);
    return 0;
}

static int select_start(void **state)
{
    (void)state;
    inspect_select(session, 0, false);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    inspect_close(session);
    return unlink(path);
}

static uint32_t pixel_after(uint32_t action, inspect_channel channel, uint32_t x, uint32_t y)
{
    inspect_target target = inspect_target_after(session, action, channel);
    uint32_t pixel = target.shown.pixels[y * target.shown.width + x];
    inspect_target_free(&target);
    return RGB(pixel);
}

/* The cell in the column with that title, on the first row that has `key` in any cell. */
static inspect_cell look_up(const inspect_table *table, const char *key, const char *title)
{
    uint32_t count;
    const inspect_column *columns = inspect_table_columns(table, &count);
    uint32_t wanted = 0;
    while (wanted < count && strcmp(columns[wanted].title, title) != 0)
        wanted++;
    for (uint32_t i = 0; wanted < count && i < inspect_table_rows(table) * count; i++) {
        if (strstr(inspect_table_cell(table, i / count, i % count).text, key))
            return inspect_table_cell(table, i / count, wanted);
    }
    return (inspect_cell){.text = "(no such cell)", .tone = INSPECT_TONES};
}

static uint64_t hash_of(const image *picture)
{
    return XXH3_64bits(picture->pixels, (size_t)picture->width * picture->height * 4);
}

static void replay_plainly(ge_view view, uint64_t hashes[FRAMES * ACTIONS])
{
    failure why;
    trace *recording = trace_open(path, NULL, &why);
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){.view = view});
    renderer *gpu = render_new((render_options){0});
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        assert_true(render_step(gpu, step, NULL, &why));
        if (step->kind == GE_STEP_DRAW || step->kind == GE_STEP_TRANSFER ||
            step->kind == GE_STEP_FRAME) {
            image picture = render_read_display(gpu, step);
            *hashes++ = hash_of(&picture);
            image_free(&picture);
        }
    }
    render_free(gpu);
    ge_replay_free(replay);
    trace_close(recording);
}

TEST(any_walk_shows_what_a_plain_replay_does_within_any_budget)
{
    static uint64_t expected[2][FRAMES * ACTIONS];
    static const size_t budgets[] = {1, 40 << 20, INSPECT_DEFAULT_BUDGET};
    replay_plainly(GE_VIEW_CPU, expected[0]);
    replay_plainly(GE_VIEW_GE, expected[1]);
    assert_int_not_equal(expected[0][1], expected[1][1]);
    uint32_t seed = 7;
    for (size_t i = 0; i < COUNT_OF(budgets); i++) {
        inspect_session *walker = open_scene(budgets[i]);
        uint32_t frame = 0;
        uint32_t action = 0;
        bool view = false;
        for (int move = 0; move < 150; move++) {
            uint32_t kind = test_random(&seed) % 10;
            frame = kind == 0 ? test_random(&seed) % FRAMES : frame;
            view ^= kind == 1;
            action = (kind < 6 ? test_random(&seed) : action + ACTIONS + kind % 3 - 1) % ACTIONS;
            inspect_select(walker, frame, view);
            inspect_target target = inspect_target_after(walker, action, INSPECT_COLOR);
            assert_int_equal(hash_of(&target.shown), expected[view][frame * ACTIONS + action]);
            inspect_target_free(&target);
        }
        if (i > 0)
            assert_in_range(inspect_checkpoint_bytes(walker), budgets[i] / 2, budgets[i]);
        inspect_close(walker);
    }
}

TEST(actions_are_numbered_and_described)
{
    assert_int_equal(inspect_frame_count(session), FRAMES);
    assert_int_equal(inspect_action_count(session), ACTIONS);
    assert_int_equal(inspect_draw_count(session), SCENE_DRAWS + EXTRA);
    assert_int_equal(inspect_action_of_draw(session, 4), 5);
    assert_int_equal(inspect_action_of_draw(session, SCENE_DRAWS + EXTRA), INSPECT_NO_ACTION);
    assert_int_equal(inspect_action_of_command(session, 0), 0);
    assert_int_equal(inspect_action_of_command(session, 1000000), DISPLAY);
    assert_string_equal(inspect_label_of(session, 4).size, "4×4");
    assert_string_equal(inspect_label_of(session, 5).name, "Triangle strip");
    text line = {0};
    inspect_describe_action(session, 2, &line);
    assert_string_equal(
        line.bytes, "Draw 2: 1 primitive drawn; 1200 pixels written, 400 failed the depth test");
    free(line.bytes);
}

/* The first rows, as "group 0 1". */
static void assert_outline(const char *filter, const uint8_t *closed, const char *expected)
{
    inspect_outline outline = inspect_outline_of(session, filter, closed);
    text rows = {0};
    for (size_t i = 0; i < outline.count && outline.items[i].action < SCENE_ACTIONS; i++) {
        const inspect_row *row = &outline.items[i];
        if (row->is_group)
            text_add(&rows, "%s%s ", row->name, row->closed ? "+" : "");
        else
            text_add(&rows, "%u ", row->action);
    }
    assert_string_equal(text_string(&rows), expected);
    free(rows.bytes);
    inspect_outline_free(&outline);
}

TEST(groups_nest_fold_and_filter)
{
    uint8_t closed[ACTIONS] = {0};
    assert_outline("", closed, "sky 0 props near 1 2 3 4 5 6 ");
    closed[1] = 1 << 1;
    assert_outline("", closed, "sky 0 props near+ 3 4 5 6 ");
    closed[1] = 1 << 0;
    assert_outline("", closed, "sky 0 props+ 4 5 6 ");
    assert_outline("NEAR sprites", closed, "props near 1 2 ");
    assert_outline("textured", closed, "props 3 ");
    assert_outline("4", closed, "5 ");
    assert_outline("3d", closed, "6 ");
    assert_outline("nothing", closed, "");
}

TEST(the_target_has_colour_stencil_and_stretched_depth)
{
    assert_int_equal(pixel_after(0, INSPECT_COLOR, 20, 20), SCENE_BLUE);
    assert_int_equal(pixel_after(1, INSPECT_COLOR, 20, 20), SCENE_RED);
    assert_int_equal(pixel_after(4, INSPECT_ALPHA, 61, 81), 0xffffff);
    assert_int_equal(pixel_after(4, INSPECT_ALPHA, 20, 20), 0);
    assert_true(pixel_after(2, INSPECT_DEPTH, 20, 20) > 0xc0c0c0);
    assert_true(pixel_after(2, INSPECT_DEPTH, 5, 5) < 0x404040);
    inspect_select(session, 0, true);
    assert_int_equal(pixel_after(1, INSPECT_COLOR, 20, 20), SCENE_GREEN);
}

static void assert_readout(uint32_t action, inspect_channel channel, uint32_t x, uint32_t y,
                           const char *expected)
{
    inspect_target target = inspect_target_after(session, action, channel);
    text values = {0};
    inspect_describe_pixel(&target, x, y, &values);
    assert_string_equal(values.bytes, expected);
    free(values.bytes);
    inspect_target_free(&target);
}

TEST(readouts_give_depth_overdraw_and_the_device)
{
    assert_readout(2, INSPECT_COLOR, 60, 60, "60, 60  RGBA 255 255 0 0  0x0000ffff  depth 150");
    assert_readout(0, INSPECT_OVERDRAW, 40, 40, "40, 40  RGBA 0 0 255 0  written 1 time");
    assert_readout(2, INSPECT_OVERDRAW, 40, 40, "40, 40  RGBA 255 0 0 0  written 2 times");
    assert_readout(0, INSPECT_DIFFERENCE, 3, 0, "3, 0  RGBA 0 0 255 0  device 2 0 255");
    inspect_target target = inspect_target_after(session, 0, INSPECT_DIFFERENCE);
    assert_string_equal(target.keys[0].text, "3 pixels differ by over 8");
    assert_string_equal(target.keys[1].text, "2 by less");
    inspect_target_free(&target);
}

TEST(history_has_written_and_rejected_fragments)
{
    inspect_history history = inspect_history_of(session, 0, 40, 40);
    const inspect_touch *touches = history.touches.items;
    assert_int_equal(history.touches.count, 4);
    assert_int_equal(touches[2].before, SCENE_BLUE);
    assert_int_equal(touches[2].after, SCENE_RED);
    assert_string_equal(touches[3].title, "Draw 2: Sprites");
    assert_string_equal(touches[3].verdict, "failed the depth test");
    assert_string_equal(touches[3].detail, "z 150 vs 200");
    assert_int_equal(touches[3].fragment, SCENE_YELLOW);
    inspect_history_free(&history);

    history = inspect_history_of(session, 0, 63, 83);
    assert_int_equal(history.touches.count, 3);
    assert_string_equal(history.touches.items[2].title, "Transfer");
    assert_int_equal(history.touches.items[2].after, 0xffffffff);
    inspect_history_free(&history);
    history = inspect_history_of(session, 0, 64, 82);
    assert_int_equal(history.touches.count, 2);
    inspect_history_free(&history);
}

TEST(history_names_a_triangle_that_was_dropped_whole)
{
    inspect_history history = inspect_history_of(session, 0, 450, 60);
    assert_int_equal(history.touches.count, 2);
    assert_int_equal(history.touches.items[1].primitive, 1);
    assert_string_equal(history.touches.items[1].detail, "outside the guard band");
    inspect_history_free(&history);
    history = inspect_history_of(session, 0, 450, 75);
    assert_int_equal(history.touches.count, 1);
    inspect_history_free(&history);
}

TEST(history_leads_from_the_last_frame_to_this_one)
{
    uint32_t seed = 3;
    for (int i = 0; i < 12; i++) {
        uint32_t x = test_random(&seed) % 480;
        uint32_t y = 120 + test_random(&seed) % 150;
        inspect_select(session, 2, i % 2);
        uint32_t color = pixel_after(DISPLAY, INSPECT_COLOR, x, y);
        inspect_select(session, 3, i % 2);
        inspect_history history = inspect_history_of(session, 0, x, y);
        for (size_t k = 0; k < history.touches.count; k++) {
            assert_int_not_equal(history.touches.items[k].kind, INSPECT_TOUCH_OTHER);
            assert_int_equal(RGB(history.touches.items[k].before), color);
            color = RGB(history.touches.items[k].after);
        }
        assert_int_equal(color, pixel_after(DISPLAY, INSPECT_COLOR, x, y));
        inspect_history_free(&history);
    }
}

TEST(state_marks_what_changed_and_dims_what_has_no_effect)
{
    inspect_table *table = inspect_registers(session, 3, 0);
    assert_int_equal(look_up(table, "texture_format", "Value").tone, INSPECT_CHANGED);
    assert_string_equal(look_up(table, "texture_format", "Value").text, "GU_PSM_T8");
    assert_int_equal(look_up(table, "scissor_max", "Value").tone, INSPECT_PLAIN);
    inspect_table_free(table);
    table = inspect_registers(session, 5, 0);
    assert_int_equal(look_up(table, "texture_format", "Value").tone, INSPECT_UNUSED);
    inspect_table_free(table);

    inspect_matrix world = inspect_state_at(session, 6).matrices[0];
    assert_true(world.changed && world.used && world.values[1][1] == 2 && world.values[3][3] == 1);
    inspect_state state = inspect_state_at(session, 5);
    assert_false(state.matrices[0].used);
    for (uint32_t i = 0; i < state.topic_count; i++) {
        if (strstr("fog lighting texture", state.topics[i].name))
            assert_false(state.topics[i].used);
    }

    table = inspect_commands(session, 3);
    assert_string_equal(look_up(table, "palette_load", "Word").text, "c4000020");
    assert_string_equal(inspect_table_cell(table, inspect_table_rows(table) - 1, 2).text,
                        "04060002");
    inspect_table_free(table);
}

TEST(only_stale_fields_are_marked_in_either_view)
{
    for (int view = 0; view < 2; view++) {
        inspect_select(session, 0, view);
        inspect_table *table = inspect_vertices(session, 1, INSPECT_RAW);
        assert_string_equal(look_up(table, "stale", "#").text, "1");
        assert_string_equal(look_up(table, "stale", "colour").text,
                            view ? "0x0000ff00" : "0x000000ff");
        assert_int_equal(look_up(table, "stale", "colour").tone, INSPECT_STALE);
        assert_int_equal(look_up(table, "stale", "x").tone, INSPECT_PLAIN);
        inspect_table_free(table);
        table = inspect_vertices(session, 2, INSPECT_RAW);
        assert_int_equal(look_up(table, "stale", "#").tone, INSPECT_TONES);
        inspect_table_free(table);
    }
}

TEST(vertices_are_transformed)
{
    inspect_table *table = inspect_vertices(session, 6, INSPECT_TRANSFORMED);
    assert_int_equal(inspect_table_rows(table), 6);
    assert_string_equal(look_up(table, "420", "world x").text, "2");
    inspect_table_free(table);
    table = inspect_vertices(session, 4, INSPECT_DECODED);
    assert_int_equal(inspect_table_rows(table), 0);
    inspect_table_free(table);
}

static uint32_t texel_of(inspect_texture_options options, uint32_t x, uint32_t y)
{
    inspect_texture texture = inspect_texture_at(session, 3, options);
    uint32_t texel = texture.shown.pixels[y * texture.shown.width + x];
    assert_int_equal(texture.stale_texels, 32);
    assert_int_equal(texture.palette.height, 16);
    inspect_texture_free(&texture);
    return texel;
}

TEST(a_texture_is_read_by_channel_by_view_and_with_the_other_swizzle)
{
    assert_int_equal(texel_of((inspect_texture_options){0}, 5, 2), 0x80000000 + 69);
    assert_int_equal(texel_of((inspect_texture_options){.other_swizzle = true}, 5, 2),
                     0x80000000 + 37);
    assert_int_equal(texel_of((inspect_texture_options){.channel = INSPECT_ONLY_ALPHA}, 5, 2),
                     0xff808080);
    assert_int_equal(texel_of((inspect_texture_options){0}, 5, 0), 0x80000005);
    assert_int_not_equal(texel_of((inspect_texture_options){0}, 4, 0), 0x80000004); /* hatched */
    inspect_select(session, 0, true);
    assert_int_equal(texel_of((inspect_texture_options){0}, 5, 0), 0x800000ee);
    assert_null(inspect_texture_at(session, 2, (inspect_texture_options){0}).shown.pixels);
}

TEST(a_silhouette_has_no_inner_edge_and_lost_faces_are_told_apart)
{
    inspect_faces faces = inspect_faces_of(session, 5, INSPECT_SCREEN);
    inspect_faces lines = inspect_silhouette(&faces);
    assert_int_equal(faces.list.count, 2);
    assert_int_equal(lines.list.count, 4);
    inspect_faces_free(&faces);
    inspect_faces_free(&lines);

    faces = inspect_faces_of(session, 6, INSPECT_WORLD);
    assert_int_equal(faces.list.items[0].fate, INSPECT_FACE_DRAWN);
    assert_int_equal(faces.list.items[1].fate, INSPECT_FACE_LOST);
    assert_true(faces.list.items[1].corners[1][0] == 1000);
    inspect_faces_free(&faces);
    faces = inspect_faces_of(session, DISPLAY, INSPECT_SCREEN);
    assert_int_equal(faces.list.count, SCENE_DRAWS + 2 + EXTRA);
    inspect_faces_free(&faces);
}

TEST(vram_and_the_timeline_are_charted)
{
    inspect_chart chart = inspect_vram(session, 2);
    assert_string_equal(look_up(chart.table, "Colour", "End").text, "0x04088000");
    assert_string_equal(look_up(chart.table, "Depth", "Used by").text, "3 draws, from 0 to 2");
    assert_string_equal(inspect_table_caption(chart.table), "This frame uses 816 of 2048 KiB");
    inspect_chart_free(&chart);

    chart = inspect_timeline(session);
    uint32_t lanes[INSPECT_LANES] = {0};
    for (uint32_t i = 0; i < chart.length; i++)
        lanes[chart.bars[i].lane]++;
    assert_int_equal(lanes[INSPECT_LANE_CACHE], 3 + EXTRA);
    assert_int_equal(lanes[INSPECT_LANE_GE], ACTIONS - 1);
    assert_int_equal(lanes[INSPECT_LANE_SYNC], 1);
    assert_string_equal(look_up(chart.table, "Cache", "What").text, "write back all");
    inspect_chart_free(&chart);
}

TEST(findings_mark_their_actions)
{
    failure why;
    inspect_linter *linter = inspect_linter_start(&(inspect_options){.path = path}, &why);
    assert_true(inspect_linter_poll(linter, true));
    uint8_t *severities = inspect_severities(session, inspect_linter_result(linter));
    assert_int_equal(severities[1], LINT_ERROR);
    assert_true(severities[5] < LINT_WARNING);
    free(severities);
    inspect_linter_free(linter);
    inspect_linter_free(
        inspect_linter_start(&(inspect_options){.path = path}, &why)); /* stopped early */
}

static bool give_up_later(void *user, double done)
{
    (void)done;
    return --*(int *)user > 0;
}

TEST(long_work_can_be_given_up)
{
    failure why;
    int calls = 1;
    inspect_options options = {.path = path, .progress = give_up_later, .user = &calls};
    assert_null(inspect_open(&options, &why));
    calls = 1000;
    inspect_session *opened = inspect_open(&options, &why);
    calls = 1;
    inspect_select(opened, FRAMES - 1, false);
    assert_int_equal(inspect_action_count(opened), 1);
    inspect_target target = inspect_target_after(opened, 0, INSPECT_COLOR);
    inspect_target_free(&target);
    inspect_close(opened);
}

#define SCENE_TEST(test) cmocka_unit_test_setup(test, select_start)

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(any_walk_shows_what_a_plain_replay_does_within_any_budget),
        SCENE_TEST(actions_are_numbered_and_described),
        SCENE_TEST(groups_nest_fold_and_filter),
        SCENE_TEST(the_target_has_colour_stencil_and_stretched_depth),
        SCENE_TEST(readouts_give_depth_overdraw_and_the_device),
        SCENE_TEST(history_has_written_and_rejected_fragments),
        SCENE_TEST(history_names_a_triangle_that_was_dropped_whole),
        SCENE_TEST(history_leads_from_the_last_frame_to_this_one),
        SCENE_TEST(state_marks_what_changed_and_dims_what_has_no_effect),
        SCENE_TEST(only_stale_fields_are_marked_in_either_view),
        SCENE_TEST(vertices_are_transformed),
        SCENE_TEST(a_texture_is_read_by_channel_by_view_and_with_the_other_swizzle),
        SCENE_TEST(a_silhouette_has_no_inner_edge_and_lost_faces_are_told_apart),
        SCENE_TEST(vram_and_the_timeline_are_charted),
        SCENE_TEST(findings_mark_their_actions),
        SCENE_TEST(long_work_can_be_given_up),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
