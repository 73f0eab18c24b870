/* Text from files stays text. */
#include "analyzer/base/text.h"
#include "tests/support/unit.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static void assert_made_safe(const char *given, const char *expected)
{
    char *safe = text_safe(given, strlen(given));
    assert_string_equal(safe, expected);
    free(safe);
}

TEST(any_script_passes_and_controls_do_not)
{
    assert_made_safe("テクスチャ é 😀 'a' \"b\"", "テクスチャ é 😀 'a' \"b\"");
    assert_made_safe("\033[2J\n\x7f", "\\x1b[2J\\x0a\\x7f");
    assert_made_safe("\xc2\x9b", "\\xc2\\x9b"); /* the one-character form of ESC [ */
    assert_made_safe((char[]){'\xe2', '\x80', '\xae', 0},
                     "\\xe2\\x80\\xae"); /* right-to-left override */
    assert_made_safe("\xc0\xaf\xed\xa0\x80\xe3", "\\xc0\\xaf\\xed\\xa0\\x80\\xe3");
}

TEST(any_bytes_become_a_valid_json_string)
{
    uint32_t seed = 9;
    for (int i = 0; i < 20000; i++) {
        uint32_t bytes[] = {test_random(&seed) | 0x80808080, test_random(&seed)};
        char *safe = text_safe(bytes, (size_t)i % 9);
        json_t *string = json_string(safe);
        assert_non_null(string);
        json_decref(string);
        free(safe);
    }
}

TEST(markup_is_escaped_for_html)
{
    char *page = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&page, &size);
    text_print_html(stream, "<a href='x'>&\"");
    fclose(stream);
    assert_string_equal(page, "&#60;a href=&#39;x&#39;&#62;&#38;&#34;");
    free(page);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_script_passes_and_controls_do_not),
        cmocka_unit_test(any_bytes_become_a_valid_json_string),
        cmocka_unit_test(markup_is_escaped_for_html),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
