/* When a dump's copies of VRAM textures are made. */
#include "analyzer/trace/ppdmp_scout.h"
#include "tests/support/unit.h"

enum { MOST_RECORDS = 16 };

/* A plan has a letter for each record: c for commands, f for a fill, and for a texture in VRAM A, B
 * (other bytes at A's address), C (another address) or T (a render target). Asserts the order in
 * which the commands and fills run and the textures are copied. */
static void assert_order(const char *plan, const char *expected)
{
    static const char names[] = "ABCT";
    ppdmp_vram_texture textures[] = {{.address = 0x04100000},
                                     {.address = 0x04100000},
                                     {.address = 0x04140000},
                                     {.address = 0x04000000, .flags = PPDMP_IS_TARGET}};
    uint8_t records[MOST_RECORDS][PPDMP_RECORD_SIZE] = {0};
    ppdmp dump = {
        .version = PPDMP_NEWEST_VERSION, .records = records[0], .data = (uint8_t *)textures};
    for (const char *letter = plan; *letter; letter++) {
        uint8_t *record = records[dump.record_count++];
        const char *texture = strchr(names, *letter);
        record[0] = texture ? PPDMP_VRAM_TEXTURE_0 : *letter == 'f' ? PPDMP_FILL : PPDMP_COMMANDS;
        bytes_put_u32(record + 5, texture ? (uint32_t)(texture - names) * sizeof *textures : 0);
    }

    char order[2 * MOST_RECORDS] = "";
    size_t length = 0;
    ppdmp_scout scout = {0};
    for (uint32_t cursor = 0; cursor < dump.record_count; cursor++) {
        ppdmp_record copy;
        while (ppdmp_scout_next(&scout, &dump, cursor, &copy))
            order[length++] = names[copy.offset / sizeof *textures];
        if (!strchr(names, plan[cursor]))
            order[length++] = plan[cursor];
    }
    assert_string_equal(order, expected);
}

TEST(copies_come_before_the_commands_that_may_draw_over_them)
{
    assert_order("cAcCcTcAc", "ACccccc");
}

TEST(but_not_before_a_write_of_the_player_s_own)
{
    assert_order("cAcfcCcAc", "AccfCAccc");
}

TEST(nor_before_commands_that_need_other_bytes_there)
{
    assert_order("AcBcAc", "AcBcAc");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_come_before_the_commands_that_may_draw_over_them),
        cmocka_unit_test(but_not_before_a_write_of_the_player_s_own),
        cmocka_unit_test(nor_before_commands_that_need_other_bytes_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
