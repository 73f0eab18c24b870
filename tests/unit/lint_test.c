/* The engine's promises, on traces made by hand. */
#include "analyzer/lint/lint.h"

#include "analyzer/report/report.h"
#include "recorder/common/functions.h"
#include "tests/support/recording.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { CODE = 0x08804000, STACK = 0x09F00000 };

static void start(recording *made)
{
    static const recording_vertex screen[] = {{0xFFFFFFFF, 0, 0, 0, 0},
                                              {0xFFFFFFFF, 480, 272, 0, 0}};
    recording_start(made, false);
    recording_memory(made, RECORDING_DATA, screen, sizeof screen);
}

/* Enqueues `count` sprites from the call site with this number, with `extra` sent first. */
static void draw(recording *made, uint32_t site, uint32_t extra, size_t count)
{
    const uint32_t head[] = {RECORDING_TARGET, ge_word(GE_VERTEX_TYPE, RECORDING_VERTEX_TYPE),
                             extra};
    ARRAY(uint32_t) words = {0};
    for (size_t i = 0; i < COUNT_OF(head); i++)
        *ARRAY_PUSH(&words) = head[i];
    for (size_t i = 0; i < count; i++) {
        *ARRAY_PUSH(&words) = ge_word(GE_VERTEX_ADDRESS, RECORDING_DATA);
        *ARRAY_PUSH(&words) = ge_word(GE_PRIM, GE_SPRITES << 16 | 2);
    }
    recording_add(made, (trace_event){.type = TRACE_CALL,
                                      .call = {.function = GETRACE_FN_sceGeListEnQueue,
                                               .return_address = CODE + 8 * site,
                                               .stack_pointer = STACK}});
    recording_run(made, words.items, words.count);
    free(words.items);
}

#define BAD_POINTERS ge_word(GE_BASE, 1 << 16)
#define MASKED ge_word(GE_COLOR_WRITE_MASK, 0xFFFFFF)

static lint_result *lint_only(recording *made, const char *rules, lint_options options,
                              failure *why)
{
    lint_config *config = lint_config_new();
    assert_true(lint_config_add(config, &(lint_setting){.rules = "*", .severity = LINT_OFF}, why));
    assert_true(lint_config_add(config, &(lint_setting){.rules = rules}, why));
    options.config = config;
    trace *opened = recording_open(made);
    lint_result *result = lint_run(opened, &options, why);
    trace_close(opened);
    lint_config_free(config);
    return result;
}

TEST(a_finding_has_the_draws_of_its_first_frame_and_counts_the_rest)
{
    recording made;
    start(&made);
    for (int frame = 0; frame < 5; frame++) {
        draw(&made, 0, GE_NOP, 1);
        if (frame != 0 && frame != 3)
            draw(&made, 1, BAD_POINTERS, 2 + (size_t)frame);
        recording_end_frame(&made);
    }
    failure why;
    lint_result *result = lint_only(&made, "list-broken", (lint_options){0}, &why);
    assert_int_equal(result->finding_count, 1);
    const lint_finding *finding = result->findings[0];
    assert_int_equal(finding->frame, 1);
    assert_int_equal(finding->more_frames, 2);
    assert_int_equal(finding->draw_count, 3);
    assert_memory_equal(finding->draws, ((uint32_t[]){1, 2, 3}), 3 * sizeof(uint32_t));
    assert_int_equal(lint_site_frame(finding->blamed)->pc, CODE);
    lint_result_free(result);
}

TEST(a_rule_has_a_bounded_number_of_findings_and_says_so)
{
    recording made;
    start(&made);
    for (uint32_t site = 0; site < 600; site++)
        draw(&made, site, BAD_POINTERS, 1);
    failure why;
    lint_result *result = lint_only(&made, "list-broken", (lint_options){0}, &why);
    assert_int_equal(result->finding_count, 500);
    assert_non_null(strstr(result->remarks.items[0], "only the first 500"));
    lint_result_free(result);
}

static char *as_text(const lint_result *result, report_style style)
{
    char *printed = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&printed, &size);
    report *out = report_new(&report_text, stream, style);
    report_add(out, result, NULL);
    assert_true(report_finish(out));
    fclose(stream);
    return printed;
}

TEST(text_shows_only_the_largest_notes_of_a_rule)
{
    recording made;
    start(&made);
    for (uint32_t site = 0; site < 5; site++)
        draw(&made, site, MASKED, 2 + site);
    failure why;
    lint_result *result = lint_only(&made, "draw-invisible", (lint_options){0}, &why);
    char *few = as_text(result, (report_style){0});
    char *all = as_text(result, (report_style){.all_notes = true});
    assert_non_null(strstr(few, "6 draws change no pixel"));
    assert_null(strstr(few, "4 draws change no pixel"));
    assert_non_null(strstr(few, "3 of draw-invisible"));
    assert_non_null(strstr(all, "2 draws change no pixel"));
    free(few);
    free(all);
    lint_result_free(result);
}

/* Vertices with no fields cost no drawing, and still count towards the frame's limit. */
static void pass_a_limit(recording *made)
{
    uint32_t words[300] = {ge_word(GE_VERTEX_TYPE, 0)};
    for (size_t i = 1; i < COUNT_OF(words); i++)
        words[i] = ge_word(GE_PRIM, 0xFFFF);
    recording_run(made, words, COUNT_OF(words));
}

TEST(findings_outlast_a_limit_and_a_limit_alone_is_a_failure)
{
    recording made;
    failure why;
    start(&made);
    draw(&made, 0, BAD_POINTERS, 1);
    pass_a_limit(&made);
    lint_result *result = lint_only(&made, "list-broken", (lint_options){0}, &why);
    assert_true(result->is_partial);
    assert_int_equal(result->finding_count, 1);
    assert_non_null(strstr(result->warnings.items[0], "the rest was not checked"));
    lint_result_free(result);

    start(&made);
    pass_a_limit(&made);
    assert_null(lint_only(&made, "list-broken", (lint_options){0}, &why));
    assert_non_null(strstr(why.message, "limit"));
}

static bool refuse(void *user, double done)
{
    *(double *)user = done;
    return false;
}

TEST(the_progress_callback_can_stop_a_run)
{
    recording made;
    start(&made);
    draw(&made, 0, BAD_POINTERS, 1);
    failure why;
    double done = -1;
    assert_null(lint_only(&made, "*", (lint_options){.progress = refuse, .user = &done}, &why));
    assert_true(done >= 0 && done < 1);
    assert_non_null(strstr(why.message, "stopped"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finding_has_the_draws_of_its_first_frame_and_counts_the_rest),
        cmocka_unit_test(a_rule_has_a_bounded_number_of_findings_and_says_so),
        cmocka_unit_test(text_shows_only_the_largest_notes_of_a_rule),
        cmocka_unit_test(findings_outlast_a_limit_and_a_limit_alone_is_a_failure),
        cmocka_unit_test(the_progress_callback_can_stop_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
