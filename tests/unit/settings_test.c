/* gescope.ini, as people type and save it. */
#include "recorder/settings.h"
#include "tests/support/unit.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

typedef struct {
    settings values;
    uint32_t complaints, last_line;
} outcome;

static void note(void *context, uint32_t line, const char *problem)
{
    outcome *result = context;
    assert_true(strlen(problem) > 0);
    result->complaints++;
    result->last_line = line;
}

/* From a block of exactly this size, so that a sanitizer sees any read past it. */
static outcome parse_bytes(const void *bytes, size_t size)
{
    uint8_t *copy = malloc(size + !size);
    outcome result;

    memset(&result, 0, sizeof result);
    memcpy(copy, bytes, size);
    settings_init(&result.values);
    settings_parse(&result.values, copy, (uint32_t)size, note, &result);
    free(copy);
    return result;
}

static outcome parse(const char *text)
{
    return parse_bytes(text, strlen(text));
}

static void expect_sample(outcome result)
{
    assert_int_equal(result.complaints, 0);
    assert_int_equal(result.values.first_frame, 120);
    assert_int_equal(result.values.frames, 5);
    assert_string_equal(result.values.output, "ms0:/Spiele/größe 🎮.getrace");
    assert_int_equal(result.values.depth, SETTINGS_DEPTH_DEEP);
}

TEST(an_empty_file_captures_from_the_start_and_no_file_does_not)
{
    settings none;
    settings_init(&none);
    assert_int_equal(none.first_frame, SETTINGS_NEVER);
    assert_int_equal(parse("").values.first_frame, 0);
    assert_int_equal(parse("first_frame = None").values.first_frame, SETTINGS_NEVER);
}

TEST(case_spaces_quotes_comments_and_line_endings_do_not_matter)
{
    expect_sample(
        parse("first_frame=120\nframes=5\noutput=ms0:/Spiele/größe 🎮.getrace\ndepth=deep"));
    expect_sample(parse("\xef\xbb\xbf[GEscope]\r\n; note\r\n\r\n  FIRST FRAME\t=  120  \r\n"
                        "Frames = 5 ; five\r\nOutput = \"MS0:\\Spiele\\größe 🎮.getrace\" # here\r\n"
                        "DEPTH =\xc2\xa0"
                        "Deep\r\n"));
    expect_sample(parse("First-Frame=0x78\rframes=005\routput=“ms0:/Spiele/größe 🎮.getrace”\r"
                        "depth=normal\rdepth=deep\r\x1a"));
}

TEST(utf16_is_read_in_either_order_with_or_without_its_mark)
{
    static const char16_t text[] = u"\uFEFFfirst_frame = 120\r\nframes = 5\r\n"
                                   u"output = ms0:/Spiele/größe 🎮.getrace\r\ndepth = deep";
    enum { UNITS = sizeof text / 2 - 1 };
    uint8_t bytes[2 * UNITS];

    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        for (size_t i = 0; i < UNITS; i++) {
            bytes[2 * i + big_endian] = (uint8_t)text[i];
            bytes[2 * i + !big_endian] = (uint8_t)(text[i] >> 8);
        }
        expect_sample(parse_bytes(bytes, sizeof bytes));
        expect_sample(parse_bytes(bytes + 2, sizeof bytes - 2));
    }
}

TEST(a_path_keeps_comment_signs_and_bytes_of_a_local_code_page)
{
    assert_string_equal(parse("output = ms0:/C#;1/caf\xe9").values.output, "ms0:/C#;1/caf\xe9");
}

TEST(sizes_ranges_and_buttons)
{
    outcome result = parse("buffer_size = 2 MiB\ndeep_range = 0x08800000 - 0x08900000\n"
                           "uncached = 0x48a01000+1K\nuncached = 0x08b00000..0x08b00010\n"
                           "buttons = L + Triangle, start\nframes = all");
    assert_int_equal(result.complaints, 0);
    assert_int_equal(result.values.buffer_size, 2 << 20);
    assert_int_equal(result.values.deep_range.end, 0x08900000);
    assert_int_equal(result.values.uncached_count, 2);
    assert_int_equal(result.values.uncached[0].start, 0x08a01000);
    assert_int_equal(result.values.uncached[0].end, 0x08a01400);
    assert_int_equal(result.values.buttons, 0x1108);
    assert_int_equal(result.values.frames, SETTINGS_NEVER);
    assert_int_equal(parse("buttons = none").values.buttons, 0);
}

TEST(a_bad_line_is_named_and_changes_nothing)
{
    static const char *const bad[] = {
        "frames",
        "frames =",
        "frames = 0",
        "frames = -1",
        "frames = 3 or 4",
        "frame = 3",
        "frames = 4294967296",
        "buffer_size = 1",
        "buffer_size = 1G",
        "depth = deeper",
        "output =",
        "output = C:\\traces",
        "buttons = L+Q",
        "uncached = 0x1000",
        "uncached = 9-8",
        "buffer_size = 4194305K",
    };
    outcome good = parse("depth = deep");
    char text[100];

    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        snprintf(text, sizeof text, "\r\n%s\r\ndepth = deep", bad[i]);
        outcome result = parse(text);
        if (result.complaints != 1 || result.last_line != 2)
            fail_msg("%s", bad[i]);
        assert_memory_equal(&result.values, &good.values, sizeof good.values);
    }
}

TEST(a_long_line_is_refused_whole_and_a_long_comment_is_not)
{
    char text[1000];

    snprintf(text, sizeof text, "; %0400d\noutput = ms0:/%0400d\nframes = 9", 0, 0);
    outcome result = parse(text);
    assert_int_equal(result.complaints, 1);
    assert_string_equal(result.values.output, "");
    assert_int_equal(result.values.frames, 9);
}

TEST(any_damage_leaves_usable_settings)
{
    static const char sample[] = "first_frame=12\nbuffer_size=64K\noutput=\"ms0:/é\"\n"
                                 "uncached=0x8a00000+64\nbuttons=L+R\nframes=2";
    uint32_t seed = 1;
    uint8_t bytes[sizeof sample];

    for (int round = 0; round < 20000; round++) {
        memcpy(bytes, sample, sizeof bytes);
        for (int i = 0; i < 4; i++)
            bytes[test_random(&seed) % sizeof bytes] = (uint8_t)test_random(&seed);
        settings values = parse_bytes(bytes, test_random(&seed) % sizeof bytes).values;
        assert_true(values.frames > 0 && values.buffer_size <= SETTINGS_MAX_BUFFER);
        assert_true(!values.uncached_count || values.uncached[0].start < values.uncached[0].end);
        assert_non_null(memchr(values.output, 0, sizeof values.output));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_file_captures_from_the_start_and_no_file_does_not),
        cmocka_unit_test(case_spaces_quotes_comments_and_line_endings_do_not_matter),
        cmocka_unit_test(utf16_is_read_in_either_order_with_or_without_its_mark),
        cmocka_unit_test(a_path_keeps_comment_signs_and_bytes_of_a_local_code_page),
        cmocka_unit_test(sizes_ranges_and_buttons),
        cmocka_unit_test(a_bad_line_is_named_and_changes_nothing),
        cmocka_unit_test(a_long_line_is_refused_whole_and_a_long_comment_is_not),
        cmocka_unit_test(any_damage_leaves_usable_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
