/* Where the recorder ends frames, for the orders in which programs call things. */
#include "recorder/frames.h"
#include "tests/support/unit.h"

/* A script has a letter for each step:
 *   [ starts a list      c, d  clear and draw to buffer A     C, D  the same to buffer B
 *   s draw sync          l     list sync                      v     vblank wait
 *   A, B show a buffer   0     turns the display off
 * A '|' follows each step at which a frame must end. */
static bool play(frames_state *state, char step)
{
    enum { BUFFER_A = 0x04000000, BUFFER_B = 0x04088000 };

    switch (step) {
    case '[':
        return frames_start_list(state);
    case 's':
        return frames_wait(state, FRAMES_DRAW_SYNC);
    case 'l':
        return frames_wait(state, FRAMES_LIST_SYNC);
    case 'v':
        return frames_wait(state, FRAMES_VBLANK);
    case 'A':
    case 'B':
    case '0':
        return frames_set_display(state, step == 'A' ? BUFFER_A : step == 'B' ? BUFFER_B : 0);
    default:
        state->drawn = true;
        state->painted |= step == 'd' || step == 'D';
        state->target = step >= 'a' ? BUFFER_A : BUFFER_B;
        return false;
    }
}

static void expect(const char *script)
{
    frames_state state = {0};
    char played[200];
    size_t length = 0;

    for (const char *step = script; *step; step++) {
        if (*step == '|')
            continue;
        played[length++] = *step;
        if (play(&state, *step))
            played[length++] = '|';
    }
    played[length] = '\0';
    assert_string_equal(played, script);
}

TEST(a_flipping_programs_frames_end_at_its_flips)
{
    expect("[svB[cdsvA|[CDsvB|");
    expect("[svB[ds[ds[dsvvA|[Ds0[DsB|");
    expect("[svB[csA|[CsB|");
    expect("A[csB[CsA|[csB|");
    expect("[dl[dlA|[DlB|[dlA|");
}

TEST(set_up_is_part_of_frame_0)
{
    expect("A[csvB[cdsvA|");
    expect("[cBsv[cdsvA|");
    expect("[svBvvvvvvvvvvvv[dsvA|");
}

TEST(without_flips_frames_end_at_the_first_wait_after_drawing)
{
    expect("[svA[dsv[|ds|v[ds|v[sv[dv|");
    expect("[ds[|ds|");
    expect("B[dsv[|ds|v");
    expect("A[dsvvvvvvvv|vv");
}

TEST(a_program_that_starts_to_flip_is_followed)
{
    expect("A[ds[|ds|[Ds|B[dsA|[DsB|");
}

TEST(a_program_that_draws_with_the_cpu_has_frames_too)
{
    expect("AvBvAvB|vA|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_flipping_programs_frames_end_at_its_flips),
        cmocka_unit_test(set_up_is_part_of_frame_0),
        cmocka_unit_test(without_flips_frames_end_at_the_first_wait_after_drawing),
        cmocka_unit_test(a_program_that_starts_to_flip_is_followed),
        cmocka_unit_test(a_program_that_draws_with_the_cpu_has_frames_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
