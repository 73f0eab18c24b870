/* The widget layer, with no window. */
#include "tests/support/unit.h"
#include "tests/viewer/screen.h"
#include "viewer/ui/list.h"
#include "viewer/ui/picture.h"

#include <stdio.h>
#include <string.h>

enum { ROWS = 2000000, PICTURE_WIDTH = 100, PICTURE_HEIGHT = 50 };

/* A bar on top, a table on the left and a picture on the right. */
typedef struct {
    screen screen;
    int presses, slider;
    bool covered;
    float share;
    ui_field field;
    ui_list list;
    ui_rect slider_rect;
    ui_picture picture;
    ui_picture_view view;
    uint32_t pixels[PICTURE_WIDTH * PICTURE_HEIGHT];
} form;

static void cell_of(const void *user, int row, int column, ui_cell *cell)
{
    (void)user;
    (void)snprintf(cell->text, sizeof cell->text, "%c%d.", 'a' + column, row);
}

static void describe(ui_context *ui, void *user)
{
    static const ui_column columns[] = {{"A", 10, 10, UI_LEFT}, {"B", 80, 10, UI_LEFT}};
    form *f = user;
    ui_enable(ui, !f->covered);
    ui_rect rest = ui_window(ui);
    ui_rect bar = ui_cut_top(&rest, UI_BAR);
    f->presses += ui_button(ui, &bar, (ui_button_spec){.label = "Go", .hint = "Goes"});
    f->presses += ui_button(ui, &bar, (ui_button_spec){.label = "Off", .disabled = true});
    ui_text_field(ui, &f->field, ui_cut_left(&bar, 200), "Filter");
    f->slider_rect = bar;
    ui_slider(ui, &f->slider, bar, 11, &f->slider);
    ui_table(ui, &f->list, ui_split_columns(ui, &rest, &f->share),
             &(ui_table_spec){columns, 2, ROWS, cell_of, NULL});
    f->view = ui_picture_begin(ui, &f->picture, rest,
                               (ui_image){f->pixels, PICTURE_WIDTH, PICTURE_HEIGHT});
    ui_picture_end(ui, &f->picture, &f->view);
}

static int set_up(void **state)
{
    form *f = test_calloc(1, sizeof *f);
    f->share = 0.4F;
    f->screen = screen_open(1000, 500, describe, f);
    *state = f;
    return 0;
}

static int tear_down(void **state)
{
    form *f = *state;
    screen_close(&f->screen);
    test_free(f);
    return 0;
}

static void a_button_fires_once_unless_disabled_or_covered(void **state)
{
    form *f = *state;
    assert_true(screen_click_text(&f->screen, NULL, "Go"));
    assert_int_equal(f->presses, 1);
    assert_string_equal(ui_current_hint(f->screen.ui), "Goes");
    assert_true(screen_click_text(&f->screen, NULL, "Off"));
    f->covered = true;
    assert_true(screen_click_text(&f->screen, NULL, "Go"));
    assert_int_equal(f->presses, 1);
}

static void tab_visits_every_widget_both_ways(void **state)
{
    form *f = *state;
    const void *order[] = {&f->field, &f->list, &f->picture, &f->field};
    for (int i = 0; i < 4; i++) {
        screen_key(&f->screen, UI_KEY_TAB);
        assert_ptr_equal(ui_focus(f->screen.ui), order[i]);
    }
    screen_key(&f->screen, UI_KEY_TAB | UI_SHIFT);
    assert_ptr_equal(ui_focus(f->screen.ui), &f->picture);
}

static void a_field_edits_whole_characters(void **state)
{
    form *f = *state;
    screen_type(&f->screen, "lost");
    assert_true(screen_click_text(&f->screen, NULL, "Filter"));
    screen_type(&f->screen, "aé日😀z");
    screen_key(&f->screen, UI_KEY_LEFT);
    screen_key(&f->screen, UI_KEY_LEFT);
    screen_key(&f->screen, UI_KEY_BACKSPACE);
    assert_string_equal(f->field.text, "aé😀z");
    screen_key(&f->screen, UI_KEY_DELETE);
    assert_non_null(screen_find(&f->screen, NULL, "aéz"));
    for (int i = 0; i < UI_FIELD_SIZE; i++)
        ui_field_insert(&f->field, "x\nsecond line");
    assert_int_equal(strlen(f->field.text), UI_FIELD_SIZE - 1);
    assert_true(screen_click_text(&f->screen, NULL, "×"));
    assert_string_equal(f->field.text, "");
}

static void a_long_table_draws_only_what_is_in_sight(void **state)
{
    form *f = *state;
    assert_true(screen_click_text(&f->screen, NULL, "b3."));
    assert_int_equal(f->list.selected, 3);
    screen_key(&f->screen, UI_KEY_END);
    screen_key(&f->screen, UI_KEY_DOWN);
    assert_int_equal(f->list.selected, ROWS - 1);
    assert_true(screen_click_text(&f->screen, NULL, "a1999998."));
    assert_int_equal(f->list.selected, ROWS - 2);
    size_t count;
    ui_shapes(f->screen.ui, &count);
    assert_in_range(count, 40, 200);
}

static void a_table_follows_its_selection_but_not_against_the_wheel(void **state)
{
    form *f = *state;
    f->list.selected = 5000;
    screen_update(&f->screen);
    assert_non_null(screen_find(&f->screen, NULL, "a5000."));
    screen_wheel(&f->screen, (ui_point){50, 200}, 20);
    assert_null(screen_find(&f->screen, NULL, "a5000."));
    assert_non_null(screen_find(&f->screen, NULL, "a5060."));
}

static void rows_and_cells_are_copied(void **state)
{
    form *f = *state;
    assert_true(screen_click_text(&f->screen, NULL, "a2."));
    screen_key(&f->screen, UI_CTRL | 'c');
    assert_true(screen_copied(&f->screen, "a2.\tb2."));
    screen_click(&f->screen, ui_middle(screen_find(&f->screen, NULL, "b5.")->rect),
                 UI_RIGHT_BUTTON);
    assert_true(screen_copied(&f->screen, "b5."));
}

static void sliders_and_splitters_follow_the_mouse_within_limits(void **state)
{
    form *f = *state;
    screen_click(&f->screen, ui_middle(f->slider_rect), UI_LEFT_BUTTON);
    assert_int_equal(f->slider, 5);
    screen_drag(&f->screen, ui_middle(f->slider_rect), (ui_point){5000, 400});
    assert_int_equal(f->slider, 10);
    screen_drag(&f->screen, (ui_point){402, 200}, (ui_point){602, 200});
    assert_float_equal(f->share, 0.6F, 0.001F);
    screen_drag(&f->screen, (ui_point){602, 200}, (ui_point){-50, 200});
    assert_float_equal(f->share, 0.09F, 0.001F);
}

static void zooming_keeps_the_pixel_under_the_mouse(void **state)
{
    form *f = *state;
    ui_point at = ui_picture_point(&f->view, 80.5F, 10.5F);
    float zoom = f->view.zoom;
    for (int i = 0; i < 3; i++)
        screen_wheel(&f->screen, at, -1);
    assert_true(f->view.zoom > 2 * zoom);
    screen_click(&f->screen, at, UI_LEFT_BUTTON);
    assert_int_equal(f->picture.pick_x, 80);
    assert_int_equal(f->picture.pick_y, 10);
}

static void a_drag_pans_and_picks_nothing(void **state)
{
    form *f = *state;
    ui_point before = f->view.origin;
    screen_drag(&f->screen, (ui_point){700, 250}, (ui_point){740, 230});
    assert_float_equal(f->view.origin.x, before.x + 40, 0.01F);
    assert_float_equal(f->view.origin.y, before.y - 20, 0.01F);
    assert_false(f->picture.has_pick);
}

static void keys_move_the_pick_inside_the_picture(void **state)
{
    form *f = *state;
    ui_set_focus(f->screen.ui, &f->picture);
    screen_key(&f->screen, UI_KEY_ENTER);
    screen_key(&f->screen, UI_KEY_RIGHT);
    for (int i = 0; i < 3; i++)
        screen_key(&f->screen, UI_KEY_UP | UI_SHIFT);
    assert_int_equal(f->picture.pick_x, PICTURE_WIDTH / 2 + 1);
    assert_int_equal(f->picture.pick_y, 0);
}

static void describe_texts(ui_context *ui, void *user)
{
    (void)user;
    ui_rect area = {0, 0, 10 * SCREEN_CHARACTER, 400};
    ui_text(ui, ui_cut_top(&area, UI_ROW), UI_PLAIN(UI_TEXT), "0123456789");
    ui_text(ui, ui_cut_top(&area, UI_ROW), UI_PLAIN(UI_TEXT), "abcdefghijk");
    ui_paragraph(ui, &area, UI_PLAIN(UI_TEXT), "one two three\nABCDEFGHIJKL");
    ui_line(ui, (ui_point){0, 0}, (ui_point){NAN, 5}, UI_TEXT);
}

static void text_is_shortened_or_wrapped_to_fit(void **state)
{
    (void)state;
    static const char *const lines[] = {"0123456789", "abcdefghi…", "one two",
                                        "three",      "ABCDEFGHIJ", "KL"};
    screen s = screen_open(200, 400, describe_texts, NULL);
    size_t count;
    const ui_shape *shapes = ui_shapes(s.ui, &count);
    assert_int_equal(count, 6);
    for (size_t i = 0; i < 6; i++)
        assert_string_equal(ui_shape_text(s.ui, &shapes[i]), lines[i]);
    screen_close(&s);
}

static void bad_utf8_never_runs_past_the_end(void **state)
{
    (void)state;
    const char *text = "\x1b\xff\xe6\x97";
    assert_int_equal(ui_next_character(&text), ' ');
    assert_int_equal(ui_next_character(&text), 0xfffd);
    assert_int_equal(ui_next_character(&text), 0xfffd);
    assert_int_equal(*text, '\0');
}

#define FORM_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FORM_TEST(a_button_fires_once_unless_disabled_or_covered),
        FORM_TEST(tab_visits_every_widget_both_ways),
        FORM_TEST(a_field_edits_whole_characters),
        FORM_TEST(a_long_table_draws_only_what_is_in_sight),
        FORM_TEST(a_table_follows_its_selection_but_not_against_the_wheel),
        FORM_TEST(rows_and_cells_are_copied),
        FORM_TEST(sliders_and_splitters_follow_the_mouse_within_limits),
        FORM_TEST(zooming_keeps_the_pixel_under_the_mouse),
        FORM_TEST(a_drag_pans_and_picks_nothing),
        FORM_TEST(keys_move_the_pick_inside_the_picture),
        cmocka_unit_test(text_is_shortened_or_wrapped_to_fit),
        cmocka_unit_test(bad_utf8_never_runs_past_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
