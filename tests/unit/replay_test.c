/* The path that the replay takes through lists, and what it knows at each step. */
#include "analyzer/base/text.h"
#include "analyzer/ge/replay.h"
#include "recorder/common/functions.h"
#include "tests/support/recording.h"
#include "tests/support/unit.h"

#include <stdlib.h>

#define BASE ge_word(GE_BASE, 8 << 16)
#define DRAW(count) ge_word(GE_PRIM, count)
#define AT(index) (RECORDING_LIST + 4U * (index))
#define TO(op, index) ge_word(op, AT(index))
#define END ge_word(GE_END, 0)
#define FINISH ge_word(GE_FINISH, 0), END
#define SIGNAL(behavior, value) \
    ge_word(GE_SIGNAL, (behavior) << 16 | (value) >> 16), ge_word(GE_END, (value)&0xFFFF)
#define WORDS(...) (const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__}))

static void kick(recording *made, uint32_t kind, uint32_t list, uint32_t start, uint32_t stall)
{
    recording_add(made, (trace_event){.type = TRACE_KICK, .kick = {kind, list, start, stall, 0}});
}

/* Spells the steps: a draw by its vertex count, a kick as k, a frame's end as |, a fault as a
 * letter. */
static void spell(text *out, const ge_step *step)
{
    static const char faults[] = {
        [GE_FLOW_STRAY_RETURN] = 'R', [GE_FLOW_STRAY_END] = 'E', [GE_FLOW_TOO_DEEP] = 'D',
        [GE_FLOW_LOOPS] = 'L',        [GE_FLOW_RUNAWAY] = 'A',   [GE_FLOW_NO_MEMORY] = 'M'};
    if (step->kind == GE_STEP_DRAW)
        text_add(out, "%u", step->vertices.count);
    else if (step->kind == GE_STEP_FAULT)
        text_add(out, "%c", faults[step->fault]);
    else if (step->kind == GE_STEP_FRAME)
        text_add(out, "|");
    else if (step->event && step->event->type == TRACE_KICK)
        text_add(out, "k");
}

static void assert_rest(ge_replay *replay, const char *expected)
{
    text path = {0};
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;)
        spell(&path, step);
    assert_string_equal(text_string(&path), expected);
    free(path.bytes);
}

static void assert_path(recording *made, const char *expected)
{
    trace *opened = recording_open(made);
    for (int every = 0; every < 2; every++) {
        ge_replay *replay = ge_replay_new(opened, (ge_replay_options){.every_command = every});
        assert_rest(replay, expected);
        ge_replay_rewind(replay);
        assert_rest(replay, expected);
        ge_replay_free(replay);
    }
    trace_close(opened);
}

static void assert_list(const uint32_t *words, size_t count, const char *expected)
{
    recording made;
    recording_start(&made, false);
    recording_run(&made, words, count);
    assert_path(&made, expected);
}

static const ge_step *next_draw(ge_replay *replay)
{
    const ge_step *step = NULL;
    do {
        step = ge_replay_next(replay);
        assert_non_null(step);
    } while (step->kind != GE_STEP_DRAW);
    return step;
}

TEST(jumps_and_calls_are_followed)
{
    assert_list(WORDS(BASE, DRAW(1), TO(GE_JUMP, 4), DRAW(9), DRAW(2)), "k12|");
    assert_list(WORDS(BASE, TO(GE_CALL, 6), DRAW(2), TO(GE_CALL, 6), FINISH, DRAW(1),
                      ge_word(GE_RETURN, 0)),
                "k121|");
    assert_list(WORDS(ge_word(GE_ORIGIN, 0), ge_word(GE_JUMP, 12), DRAW(9), DRAW(1)), "k1|");
}

TEST(box_jump_skips_what_an_empty_box_hides)
{
    assert_list(WORDS(BASE, TO(GE_BOX_JUMP, 3), DRAW(1), ge_word(GE_BOUNDING_BOX, 0),
                      TO(GE_BOX_JUMP, 6), DRAW(9), DRAW(2)),
                "k12|");
}

TEST(signals_call_jump_and_pause)
{
    assert_list(
        WORDS(SIGNAL(GE_SIGNAL_CALL, AT(5)), DRAW(2), FINISH, DRAW(1), SIGNAL(GE_SIGNAL_RETURN, 0)),
        "k12|");
    assert_list(WORDS(SIGNAL(GE_SIGNAL_RELATIVE_JUMP, 12), DRAW(9), DRAW(1)), "k1|");
    assert_list(
        WORDS(SIGNAL(GE_SIGNAL_SUSPEND, 0), DRAW(1), SIGNAL(GE_SIGNAL_SYNC, 0), FINISH, DRAW(2)),
        "k12|");

    recording made;
    recording_start(&made, false);
    recording_run(&made, WORDS(DRAW(1), SIGNAL(GE_SIGNAL_PAUSE, 0), FINISH, DRAW(2)));
    kick(&made, TRACE_KICK_CONTINUE, 0, 0, 0);
    assert_path(&made, "k1k2|");
}

TEST(stalled_list_holds_up_the_one_behind_it)
{
    const uint32_t words[] = {DRAW(1), DRAW(2), FINISH, DRAW(3), FINISH};
    recording made;
    recording_start(&made, false);
    recording_memory(&made, AT(0), words, sizeof words);
    kick(&made, TRACE_KICK_ENQUEUE, 1, AT(0) | GE_UNCACHED_BIT, AT(0) | GE_UNCACHED_BIT);
    kick(&made, TRACE_KICK_ENQUEUE, 2, AT(4), 0);
    kick(&made, TRACE_KICK_STALL, 1, 0, AT(1));
    recording_end_frame(&made);
    kick(&made, TRACE_KICK_STALL, 1, 0, AT(4));
    assert_path(&made, "kkk1|k23|");
}

TEST(broken_lists_are_named_and_never_hang)
{
    assert_list(WORDS(ge_word(GE_RETURN, 0), DRAW(1)), "kR1|");
    assert_list(WORDS(END, DRAW(1)), "kE1|");
    assert_list(WORDS(BASE, TO(GE_CALL, 1)), "kD|");
    assert_list(WORDS(BASE, TO(GE_JUMP, 2), TO(GE_JUMP, 3), TO(GE_JUMP, 2)), "kL|");
    assert_list(WORDS(BASE, TO(GE_JUMP, 100)), "kA|");
    assert_list(WORDS(DRAW(1), ge_word(GE_JUMP, 0)), "k1M|");
}

TEST(one_jump_taken_from_many_calls_is_no_loop)
{
    assert_list(WORDS(BASE, TO(GE_CALL, 7), TO(GE_CALL, 7), TO(GE_CALL, 7), TO(GE_CALL, 7), FINISH,
                      TO(GE_JUMP, 8), DRAW(1), ge_word(GE_RETURN, 0)),
                "k1111|");
}

TEST(draws_go_on_from_the_last_vertex_or_index)
{
    const uint32_t indexed = RECORDING_VERTEX_TYPE | 1 << GE_TYPE_INDEX_SHIFT;
    recording made;
    recording_start(&made, false);
    recording_memory(&made, RECORDING_DATA, (uint8_t[]){5, 3, 9, 7}, 4);
    recording_run(&made, WORDS(BASE, ge_word(GE_VERTEX_TYPE, RECORDING_VERTEX_TYPE),
                               ge_word(GE_VERTEX_ADDRESS, RECORDING_DATA),
                               ge_word(GE_INDEX_ADDRESS, RECORDING_DATA), DRAW(2),
                               ge_word(GE_VERTEX_TYPE, indexed), DRAW(2), DRAW(2)));
    trace *opened = recording_open(&made);
    ge_replay *replay = ge_replay_new(opened, (ge_replay_options){0});
    const uint32_t first[] = {0, 2 + 3, 2 + 7};
    const uint32_t count[] = {2, 3, 3};
    for (size_t i = 0; i < COUNT_OF(first); i++) {
        const ge_step *step = next_draw(replay);
        const ge_read *read = &step->reads[step->read_count - 1];
        assert_int_equal(read->address, RECORDING_DATA + first[i] * sizeof(recording_vertex));
        assert_int_equal(read->size, count[i] * sizeof(recording_vertex));
    }
    ge_replay_free(replay);
    trace_close(opened);
}

static void call(recording *made, uint32_t function, uint32_t first, uint32_t end)
{
    recording_add(made, (trace_event){.type = TRACE_CALL,
                                      .call = {.function = function, .list_address = AT(first)}});
    recording_add(made, (trace_event){.type = TRACE_RESULT, .result = {.list_address = AT(end)}});
}

TEST(commands_keep_their_call_and_group_until_the_list_runs)
{
    recording made;
    recording_start(&made, false);
    call(&made, GETRACE_FN_sceGuEnable, 0, 1);
    recording_add(
        &made, (trace_event){.type = TRACE_GROUP, .data = (const uint8_t *)"s\033ky", .size = 4});
    call(&made, GETRACE_FN_sceGuDrawArray, 1, 2);
    recording_add(&made, (trace_event){.type = TRACE_GROUP, .group = {.kind = TRACE_GROUP_END}});
    recording_add(
        &made, (trace_event){.type = TRACE_CALL, .call = {.function = GETRACE_FN_sceGuSendList}});
    recording_run(&made, WORDS(ge_word(GE_BLEND_ENABLE, 1), DRAW(1), DRAW(2)));
    trace *opened = recording_open(&made);
    ge_replay *replay = ge_replay_new(opened, (ge_replay_options){0});

    const ge_step *step = next_draw(replay);
    assert_string_equal(ge_call_name(step->call), "sceGuDrawArray");
    assert_string_equal(ge_call_name(step->kick), "sceGuSendList");
    assert_string_equal(ge_call_name(step->setters[GE_BLEND_ENABLE].call), "sceGuEnable");
    assert_string_equal(step->group, "s\\x1bky");
    step = next_draw(replay);
    assert_null(step->call);
    assert_string_equal(step->group, "");
    ge_replay_free(replay);
    trace_close(opened);
}

TEST(list_with_a_context_leaves_the_state_as_it_found_it)
{
    const uint32_t words[] = {ge_word(GE_FOG_COLOR, 7), FINISH};
    recording made;
    recording_start(&made, false);
    recording_run(&made, WORDS(ge_word(GE_FOG_COLOR, 5)));
    recording_memory(&made, AT(0), words, sizeof words);
    recording_add(&made,
                  (trace_event){.type = TRACE_KICK,
                                .kick = {.start = AT(0), .flags = TRACE_KICK_RESTORES_STATE}});
    recording_run(&made, WORDS(DRAW(1)));
    trace *opened = recording_open(&made);
    ge_replay *replay = ge_replay_new(opened, (ge_replay_options){0});
    assert_int_equal(next_draw(replay)->state->regs.value[GE_FOG_COLOR], 5);
    ge_replay_free(replay);
    trace_close(opened);
}

TEST(copy_goes_on_alone_with_the_memory_of_its_moment)
{
    recording made;
    recording_start(&made, true);
    recording_run(&made, WORDS(BASE, TO(GE_CALL, 5), DRAW(3), FINISH, DRAW(1), DRAW(2),
                               ge_word(GE_RETURN, 0)));
    recording_end_frame(&made);
    recording_memory(&made, RECORDING_DATA, "late", 4);
    recording_run(&made, WORDS(DRAW(4)));
    trace *opened = recording_open(&made);
    ge_replay *replay = ge_replay_new(opened, (ge_replay_options){0});
    ge_replay *checkpoint = ge_replay_new(opened, (ge_replay_options){0});

    next_draw(replay);
    ge_replay_copy(checkpoint, replay);
    assert_rest(replay, "23|k4|");
    ge_replay_copy(replay, checkpoint);
    ge_replay_free(checkpoint);
    assert_int_equal(*ge_memory_range(ge_replay_current(replay)->memory, RECORDING_DATA, 1), 0);
    assert_rest(replay, "23|k4|");
    ge_replay_free(replay);
    trace_close(opened);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jumps_and_calls_are_followed),
        cmocka_unit_test(box_jump_skips_what_an_empty_box_hides),
        cmocka_unit_test(signals_call_jump_and_pause),
        cmocka_unit_test(stalled_list_holds_up_the_one_behind_it),
        cmocka_unit_test(broken_lists_are_named_and_never_hang),
        cmocka_unit_test(one_jump_taken_from_many_calls_is_no_loop),
        cmocka_unit_test(draws_go_on_from_the_last_vertex_or_index),
        cmocka_unit_test(commands_keep_their_call_and_group_until_the_list_runs),
        cmocka_unit_test(list_with_a_context_leaves_the_state_as_it_found_it),
        cmocka_unit_test(copy_goes_on_alone_with_the_memory_of_its_moment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
