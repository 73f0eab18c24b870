/* What the recorder may cost a program. The rig counts these exactly, so they do not vary. */
#include "tests/recorder/session.h"
#include "tests/support/unit.h"

TEST(an_idle_hook_adds_at_most_20_instructions_on_average)
{
    session_hook_cost costs[SESSION_MAX_HOOKS];
    size_t count = session_idle_costs(costs);

    assert_int_equal(count, 14);
    for (size_t i = 0; i < count; i++) {
        if (costs[i].mean <= 0 || costs[i].mean > 20)
            fail_msg("%s: %.1f instructions", costs[i].name, costs[i].mean);
    }
}

TEST(it_adds_at_most_64_kib_of_code)
{
    assert_in_range(session_added_code(), 1, 64 << 10);
}

TEST(it_takes_at_most_1_mib_on_either_model)
{
    assert_in_range(session_added_memory(24 << 10), 512 << 10, 1 << 20);
    assert_in_range(session_added_memory(56 << 10), 512 << 10, 1 << 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_idle_hook_adds_at_most_20_instructions_on_average),
        cmocka_unit_test(it_adds_at_most_64_kib_of_code),
        cmocka_unit_test(it_takes_at_most_1_mib_on_either_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
