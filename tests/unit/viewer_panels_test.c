/* The whole viewer but its window, driven by keys and clicks. */
#include "analyzer/base/output.h"
#include "tests/support/known_scene.h"
#include "tests/support/unit.h"
#include "tests/viewer/screen.h"
#include "viewer/actions.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FILE_NAME "scene.getrace"
#define assert_shown(region, part) assert_non_null(screen_find(&window, region, part))
#define assert_hidden(region, part) assert_null(screen_find(&window, region, part))
#define click(region, part) assert_true(screen_click_text(&window, region, part))

static char folder[] = "/tmp/gescope-viewer-XXXXXX";
static app *viewer;
static screen window;

static void describe(ui_context *ui, void *user)
{
    app_describe(user, ui);
}

static void finish_linting(void)
{
    failure why;
    assert_true(app_wait(viewer, &why));
    screen_update(&window);
}

static int open_scene(void **state)
{
    (void)state;
    known_scene_write(FILE_NAME, 3, 0);
    viewer = app_new(NULL, NULL);
    window = screen_open(1280, 720, describe, viewer);
    app_open(viewer, FILE_NAME);
    finish_linting();
    return 0;
}

static int close_scene(void **state)
{
    (void)state;
    screen_close(&window);
    app_free(viewer);
    return 0;
}

static void go_to_draw(const char *number)
{
    screen_key(&window, 'g');
    screen_type(&window, number);
    screen_key(&window, UI_KEY_ENTER);
}

/* Where the target's pixel is in the window. */
static ui_point target_point(float x, float y)
{
    size_t count;
    const ui_shape *shape = ui_shapes(window.ui, &count);
    while (shape->kind != UI_SHAPE_IMAGE)
        shape++;
    float zoom = shape->rect.w / (float)shape->image.width;
    return (ui_point){shape->rect.x + (x + 0.5F) * zoom, shape->rect.y + (y + 0.5F) * zoom};
}

TEST(keys_step_through_draws_and_frames)
{
    assert_shown("top", "Displayed");
    screen_type(&window, "][[");
    assert_shown("top", "Draw 4 / 5");
    screen_type(&window, "}}}");
    assert_shown("top", "Frame 2 / 2");
    assert_shown("top", "Draw 4 / 5");
    screen_key(&window, UI_KEY_UP);
    assert_shown("status", "copies 4×4 pixels");
    go_to_draw("1:2");
    assert_shown("top", "Frame 1 / 2");
    assert_shown("status", "400 failed the depth test");
    go_to_draw("77");
    assert_shown("message", "there is no draw 77: frame 1 has 6 draws");
    screen_key(&window, UI_KEY_ESCAPE);
    assert_hidden("message", "no draw");
}

TEST(the_filter_takes_the_keys_and_groups_fold)
{
    screen_type(&window, "/textured");
    assert_shown("draws", "props");
    assert_hidden("draws", "sky");
    assert_shown("details", "Register");
    screen_key(&window, UI_KEY_ENTER);
    screen_key(&window, UI_KEY_END);
    assert_shown("top", "Draw 3 / 5");
    click("draws", "×");
    click("draws", "props");
    assert_shown("draws", "near");
    screen_key(&window, UI_KEY_LEFT);
    assert_hidden("draws", "near");
    screen_key(&window, UI_KEY_ENTER);
    assert_shown("draws", "near");
}

TEST(a_finding_leads_to_its_draw_and_its_stale_bytes)
{
    click("findings", "cache-late-writeback");
    assert_shown("top", "Draw 1 / 5");
    assert_shown("details", "Fix");
    click("details", "Vertices");
    assert_shown("details", "1 of 2 stale");
    assert_hidden("details", "0x0000ff00");
    screen_key(&window, 'm');
    assert_shown("details", "0x0000ff00");
    go_to_draw("3");
    screen_key(&window, 's');
    assert_shown("details", "Read as swizzled");
    assert_shown("details", "32 stale texels");
}

TEST(a_clicked_pixel_has_a_history_that_leads_to_draws)
{
    screen_click(&window, target_point(40, 40), UI_LEFT_BUTTON);
    assert_shown("target", "40, 40  RGBA 255 0 0");
    click("history", "failed the depth test");
    assert_shown("top", "Draw 2 / 5");
    screen_key(&window, UI_KEY_HOME);
    screen_key(&window, UI_KEY_DOWN);
    assert_shown("target", "40, 40  RGBA 0 0 255");
    screen_key(&window, 'p');
    screen_key(&window, UI_KEY_LEFT | UI_SHIFT);
    assert_shown("history", "24, 40");
    assert_hidden("history", "failed");
    screen_key(&window, UI_CTRL | 'c');
    assert_true(screen_copied(&window, "24, 40  RGBA 0 0 255 0  0x00ff0000  depth 100"));
}

TEST(overlays_say_what_they_show)
{
    click("target", "Dropped");
    assert_shown("target", "1 lost in view");
    screen_key(&window, 'd');
    assert_shown("target", "3 pixels differ");
    click("target", "Depth");
    assert_shown("target", "0x04110000");
}

TEST(help_lists_every_key_once_and_its_rows_work)
{
    size_t count;
    const action_row *rows = actions_all(&count);
    screen_key(&window, '?');
    screen_update(&window);
    for (size_t i = 0; i < count; i++) {
        char start[24];
        snprintf(start, sizeof start, "%s", rows[i].words);
        assert_shown("dialog", start);
        for (size_t k = 0; rows[i].key && k < i; k++)
            assert_int_not_equal(rows[i].key, rows[k].key);
    }
    click("dialog", "Previous draw");
    assert_hidden("dialog", "Previous draw");
    assert_shown("top", "Draw 5 / 5");
    screen_key(&window, UI_KEY_UP); /* the list has the focus back */
    assert_shown("top", "Draw 4 / 5");
}

TEST(panes_resize_and_fill_the_window_by_keyboard)
{
    float before = screen_find(&window, "target", "Target")->rect.x;
    screen_key(&window, UI_CTRL | UI_KEY_RIGHT);
    assert_true(screen_find(&window, "target", "Target")->rect.x > before);
    screen_type(&window, "pz");
    assert_hidden("draws", "Draws");
    assert_shown("target", "200%");
    screen_key(&window, 'z');
    assert_shown("draws", "Draws");
}

TEST(a_saved_picture_replaces_no_file)
{
    go_to_draw("1");
    screen_key(&window, UI_CTRL | 's');
    screen_key(&window, UI_CTRL | 's');
    assert_shown("status", "Saved scene-frame0-draw1-target-2.png");
    image saved;
    failure why;
    assert_true(image_read_png(&saved, "scene-frame0-draw1-target.png", &why));
    assert_int_equal(saved.pixels[20 * saved.width + 20], SCENE_RED | IMAGE_OPAQUE);
    image_free(&saved);
}

TEST(a_changed_file_is_reloaded_once_it_rests)
{
    go_to_draw("2:3");
    assert_false(app_poll(viewer));
    known_scene_write(FILE_NAME, 2, 4);
    assert_false(app_poll(viewer));
    assert_true(app_poll(viewer));
    finish_linting();
    assert_shown("top", "Frame 1 / 1");
    assert_shown("top", "Draw 3 / 9");
    assert_false(app_poll(viewer));
}

TEST(a_bad_file_gets_a_message_and_closes_nothing)
{
    failure why;
    assert_true(output_write_file(FILE_NAME, "This is no trace at all.", 24, &why));
    app_poll(viewer);
    assert_true(app_poll(viewer));
    assert_false(app_poll(viewer));
    screen_key(&window, '[');
    assert_shown("message", FILE_NAME ": ");
    assert_shown("top", "Draw 5 / 5");
    screen_key(&window, UI_CTRL | 'o');
    screen_type(&window, "missing.getrace");
    screen_key(&window, UI_KEY_ENTER);
    assert_shown("message", "missing.getrace: ");
}

TEST(a_file_is_picked_from_its_folder)
{
    known_scene_write("other.getrace", 1, 2);
    click("top", "Open");
    assert_shown("dialog", FILE_NAME);
    screen_type(&window, "./OT");
    assert_hidden("dialog", FILE_NAME);
    click("dialog", "other.getrace");
    click("dialog", "OK");
    assert_shown("top", "other.getrace");
    assert_shown("status", "after 8 draws");
}

static void do_anything(uint32_t *seed)
{
    static const uint32_t pane_keys[] = {UI_KEY_TAB,    UI_KEY_UP,    UI_KEY_DOWN, UI_KEY_LEFT,
                                         UI_KEY_RIGHT,  UI_KEY_ENTER, UI_KEY_END,  UI_KEY_HOME,
                                         UI_KEY_ESCAPE, '+',          '-',         '0',
                                         UI_CTRL | 'c', UI_CTRL | 'a'};
    size_t count;
    const action_row *rows = actions_all(&count);
    ui_point points[2];
    for (int i = 0; i < 2; i++)
        points[i] = (ui_point){(float)(test_random(seed) % (uint32_t)window.width),
                               (float)(test_random(seed) % (uint32_t)window.height)};
    uint32_t kind = test_random(seed) % 10;
    if (viewer->dialog.id == DIALOG_OPEN) /* which would lead out of the test's folder */
        screen_key(&window, UI_KEY_ESCAPE);
    else if (kind < 3)
        screen_key(&window, rows[test_random(seed) % count].key);
    else if (kind < 6)
        screen_key(&window, pane_keys[test_random(seed) % COUNT_OF(pane_keys)]);
    else if (kind < 8)
        screen_click(&window, points[0], kind == 6 ? UI_LEFT_BUTTON : UI_RIGHT_BUTTON);
    else if (kind == 8)
        screen_drag(&window, points[0], points[1]);
    else
        screen_wheel(&window, points[0], (float)(test_random(seed) % 5) - 2);
}

TEST(random_input_leaves_a_working_window)
{
    uint32_t seed = 11;
    for (int i = 0; i < 1500; i++) {
        if (i % 300 == 0) {
            window.width = (float)(200 + test_random(&seed) % 1800);
            window.height = (float)(150 + test_random(&seed) % 1000);
        }
        do_anything(&seed);
        finish_linting();
    }
    window.width = 1280;
    window.height = 720;
    screen_key(&window, UI_KEY_ESCAPE);
    screen_key(&window, UI_KEY_ESCAPE);
    go_to_draw("0:2");
    assert_shown("top", "Draw 2 / 5");
}

static int enter_folder(void **state)
{
    (void)state;
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_folder(void **state)
{
    (void)state;
    DIR *listing = opendir(".");
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;)
        unlink(entry->d_name);
    closedir(listing);
    return rmdir(folder);
}

#define SCENE_TEST(test) cmocka_unit_test_setup_teardown(test, open_scene, close_scene)

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE_TEST(keys_step_through_draws_and_frames),
        SCENE_TEST(the_filter_takes_the_keys_and_groups_fold),
        SCENE_TEST(a_finding_leads_to_its_draw_and_its_stale_bytes),
        SCENE_TEST(a_clicked_pixel_has_a_history_that_leads_to_draws),
        SCENE_TEST(overlays_say_what_they_show),
        SCENE_TEST(help_lists_every_key_once_and_its_rows_work),
        SCENE_TEST(panes_resize_and_fill_the_window_by_keyboard),
        SCENE_TEST(a_saved_picture_replaces_no_file),
        SCENE_TEST(a_changed_file_is_reloaded_once_it_rests),
        SCENE_TEST(a_bad_file_gets_a_message_and_closes_nothing),
        SCENE_TEST(a_file_is_picked_from_its_folder),
        SCENE_TEST(random_input_leaves_a_working_window),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
