/* The recorder's traces of correct programs: complete, and of the frames that were asked for. */
#include "analyzer/ge/picture.h"
#include "analyzer/ge/replay.h"
#include "analyzer/render/render.h"
#include "recorder/common/functions.h"
#include "tests/recorder/session.h"
#include "tests/support/unit.h"

#include <string.h>

enum { FRAMES = 2, LATER = 100 };

typedef struct {
    const char *program;
    bool flips_in_interrupt; /* which cannot store the displayed picture */
} scene;

typedef struct {
    uint32_t frames, first_frame;
    image first_rebuilt;
    image rebuilt, displayed; /* the last frame */
} contents;

static trace *open_trace(session *run)
{
    failure why;
    trace *recording = trace_open(session_path(run, "gescope.getrace"), NULL, &why);
    if (!recording)
        fail_msg("%s\n%s", why.message, run->console);
    return recording;
}

static contents read_trace(session *run)
{
    trace *recording = open_trace(run);
    const trace_summary *summary = trace_summarize(recording);
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){.view = GE_VIEW_GE});
    renderer *gpu = render_new((render_options){.threads = 1});
    contents found = {.first_frame = summary->info.first_frame};
    failure why;

    if (summary->warning_count)
        fail_msg("%s", summary->warnings[0]);
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        assert_true(render_step(gpu, step, NULL, &why));
        if (step->event)
            ge_picture_add(&found.displayed, step->event);
        if (step->kind == GE_STEP_FRAME) {
            image_free(&found.rebuilt);
            found.rebuilt = render_read_display(gpu, step);
            if (found.frames++ == 0)
                found.first_rebuilt = render_read_display(gpu, step);
        }
    }
    render_free(gpu);
    ge_replay_free(replay);
    trace_close(recording);
    return found;
}

static size_t pixels_apart(const image *a, const image *b)
{
    size_t count = 0;

    assert_true(a->pixels && b->pixels && a->width == b->width && a->height == b->height);
    for (size_t i = 0; i < (size_t)a->width * a->height; i++)
        count += ((a->pixels[i] ^ b->pixels[i]) & ~IMAGE_OPAQUE) != 0;
    return count;
}

static void draw_plainly(session *run, const char *program, int frames, uint32_t ram_kib)
{
    session_open(run);
    run->plain = true;
    run->hardware = (rig_hardware){.cache = false, .ram_kib = ram_kib};
    run->options.draw = true;
    session_run(run, program, frames);
    assert_int_equal(run->result.outcome, RIG_EXITED);
}

static void expect_frame(const scene *what, session *run, const image *first_truth,
                         const image *truth, int first, int frames)
{
    run->options.draw = true;
    session_write(run, "gescope.ini", "first_frame = %d\nframes = %d\n", first, frames);
    session_run(run, what->program, first + frames);
    if (run->result.outcome != RIG_EXITED)
        fail_msg("%s", run->result.message);
    assert_int_equal(run->result.refused_waits, 0);
    assert_int_equal(pixels_apart(&run->screen, truth), 0);

    contents found = read_trace(run);
    assert_int_equal(found.first_frame, first);
    assert_int_equal(found.frames, frames);
    assert_int_equal(pixels_apart(&found.rebuilt, truth), 0);
    assert_int_equal(pixels_apart(&found.first_rebuilt, first_truth), 0);
    if (!what->flips_in_interrupt)
        assert_int_equal(pixels_apart(&found.displayed, truth), 0);
    image_free(&found.first_rebuilt);
    image_free(&found.rebuilt);
    image_free(&found.displayed);
}

/* Once as a PSP with a slow stick, so that interrupts and threads come during writes, and once as
 * an emulator. The truth is drawn from the rig's memory, with no recorder. */
static void rebuilds_from(const scene *what, int first)
{
    session truth, earlier, run;

    draw_plainly(&truth, what->program, first + FRAMES, 4096);
    draw_plainly(&earlier, what->program, first + FRAMES - 1, 4096);
    assert_int_not_equal(pixels_apart(&truth.screen, &earlier.screen), 0);
    for (int as_psp = 0; as_psp < 2; as_psp++) {
        session_open(&run);
        run.hardware.cache = run.options.lagging = as_psp;
        run.options.io_microseconds = as_psp ? 20000 : 0;
        expect_frame(what, &run, &earlier.screen, &truth.screen, first, FRAMES);
        session_close(&run);
    }
    session_close(&truth);
    session_close(&earlier);
}

static void rebuilds_from_frame_0(void **state)
{
    rebuilds_from(*state, 0);
}

static void rebuilds_from_frame_100(void **state)
{
    rebuilds_from(*state, LATER);
}

TEST(a_frame_that_reads_8_mib_fits_the_default_settings)
{
    session truth, run;

    draw_plainly(&truth, "heavy", 1, 0);
    session_open(&run);
    run.hardware.ram_kib = 0;
    expect_frame(&(scene){.program = "heavy"}, &run, &truth.screen, &truth.screen, 0, 1);
    assert_in_range(session_size(&run, "gescope.getrace"), 8 << 20, 10 << 20);
    assert_in_range(run.result.peak_memory - truth.result.peak_memory, 1, 1 << 20);
    session_close(&truth);
    session_close(&run);
}

TEST(a_hundred_static_frames_are_less_than_three_times_one)
{
    const scene still = {.program = "still"};
    session truth, one, hundred;

    draw_plainly(&truth, "still", 1, 4096);
    session_open(&one);
    session_open(&hundred);
    one.hardware.cache = hundred.hardware.cache = false;
    expect_frame(&still, &one, &truth.screen, &truth.screen, 0, 1);
    expect_frame(&still, &hundred, &truth.screen, &truth.screen, 0, 100);
    assert_in_range(session_size(&hundred, "gescope.getrace"), 1,
                    3 * session_size(&one, "gescope.getrace") - 1);
    session_close(&truth);
    session_close(&one);
    session_close(&hundred);
}

static void expect_annotation(const trace_event *event, uint32_t *seen)
{
    if (event->type == TRACE_RANGE && event->range.flags == TRACE_RANGE_NAMED) {
        assert_int_equal(event->size, 4);
        assert_memory_equal(event->data, "hero", 4);
        *seen += 1;
    } else if (event->type == TRACE_RANGE && event->range.flags == TRACE_RANGE_UNCACHED) {
        assert_int_equal(event->range.size, 32);
        *seen += 10;
    } else if (event->type == TRACE_HEAP) {
        assert_int_equal(event->heap.size, 160);
        *seen += 100;
    }
}

TEST(the_header_starts_a_capture_and_what_it_declared_earlier_is_in_it)
{
    session run;
    uint32_t seen = 0;
    uint32_t grouped = 0;

    session_open(&run);
    session_run(&run, "annotated", 9);
    assert_int_equal(run.result.status, 0);
    trace *recording = open_trace(&run);
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    assert_int_equal(trace_summarize(recording)->info.first_frame, 5);
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        if (step->event)
            expect_annotation(step->event, &seen);
        if (step->kind != GE_STEP_DRAW)
            continue;
        bool is_clear = step->call->head.function == GETRACE_FN_sceGuClear;
        assert_string_equal(step->group, is_clear ? "" : "world/actors");
        grouped += !is_clear;
    }
    assert_int_equal(seen, 111);
    assert_int_equal(grouped, 2);
    ge_replay_free(replay);
    trace_close(recording);
    session_close(&run);
}

TEST(calls_keep_their_arguments_and_nested_calls_are_not_the_users)
{
    session run;
    uint32_t copies = 0;

    session_open(&run);
    session_write(&run, "gescope.ini", "frames = 1\n");
    session_run(&run, "targets", 1);
    trace *recording = open_trace(&run);
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        uint32_t function = step->call ? step->call->head.function : 0;
        assert_int_not_equal(function, GETRACE_FN_sceGeListUpdateStallAddr);
        assert_int_not_equal(function, GETRACE_FN_sceGuSetMatrix);
        if (step->kind != GE_STEP_TRANSFER || copies++)
            continue;
        assert_int_equal(function, GETRACE_FN_sceGuCopyImage);
        assert_int_equal(ge_call_argument(step->call, 7), 8);
        assert_int_equal(ge_call_argument(step->call, 10), 0x04158000);
    }
    assert_int_equal(copies, 2);
    ge_replay_free(replay);
    trace_close(recording);
    session_close(&run);
}

typedef struct {
    uint32_t on_time, late, missing;
    bool has_gaps;
} ticks;

static ticks count_ticks(const char *buffer_size, uint32_t io_microseconds)
{
    session run;
    trace_event event;
    ticks found = {0};
    uint32_t flags = 0;
    uint32_t last = 0;

    session_open(&run);
    run.options.io_microseconds = io_microseconds;
    session_write(&run, "gescope.ini", "frames = 2\nbuffer_size = %s\n", buffer_size);
    session_run(&run, "ticker", 2);
    assert_int_equal(run.result.outcome, RIG_EXITED);
    assert_int_equal(run.result.refused_waits, 0);
    trace *recording = open_trace(&run);
    trace_cursor *cursor = trace_cursor_new(recording);
    while (trace_cursor_next(cursor, &event)) {
        if (event.type == TRACE_CALL)
            flags = event.call.flags;
        if (event.type != TRACE_CACHE)
            continue;
        assert_true(flags & TRACE_CALL_INTERRUPT && event.cache.size > last);
        *(flags & TRACE_CALL_LATE ? &found.late : &found.on_time) += 1;
        found.missing += event.cache.size - last - 1;
        last = event.cache.size;
    }
    found.has_gaps = trace_summarize(recording)->has_gaps;
    trace_cursor_free(cursor);
    trace_close(recording);
    session_close(&run);
    return found;
}

TEST(calls_from_interrupts_during_writes_are_all_kept_in_order)
{
    ticks found = count_ticks("256K", 40000);
    assert_true(found.on_time > 0 && found.late > 0);
    assert_int_equal(found.missing, 0);
    assert_false(found.has_gaps);
}

TEST(calls_that_cannot_be_kept_leave_a_marked_gap)
{
    ticks found = count_ticks("16K", 100000);
    assert_true(found.missing > 0 && found.has_gaps);
}

#define SCENE(program, ...)                                                       \
    {#program " from frame 0", rebuilds_from_frame_0, NULL, NULL,                 \
     &(scene){#program, __VA_ARGS__}},                                            \
    {                                                                             \
#program " from frame 100", rebuilds_from_frame_100, NULL, NULL, &(scene) \
        {                                                                         \
#program, __VA_ARGS__                                                 \
        }                                                                         \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENE(direct, false),
        SCENE(sublists, false),
        SCENE(handmade, false),
        SCENE(targets, false),
        SCENE(unflipped, false),
        SCENE(straddle, false),
        SCENE(threads, false),
        SCENE(handlers, true),
        cmocka_unit_test(a_frame_that_reads_8_mib_fits_the_default_settings),
        cmocka_unit_test(a_hundred_static_frames_are_less_than_three_times_one),
        cmocka_unit_test(the_header_starts_a_capture_and_what_it_declared_earlier_is_in_it),
        cmocka_unit_test(calls_from_interrupts_during_writes_are_all_kept_in_order),
        cmocka_unit_test(calls_that_cannot_be_kept_leave_a_marked_gap),
        cmocka_unit_test(calls_keep_their_arguments_and_nested_calls_are_not_the_users),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
