#include "tests/fuzz/fuzz.h"

#include "analyzer/base/alloc.h"
#include "analyzer/convert/to_ppdmp.h"
#include "analyzer/ge/picture.h"
#include "analyzer/ge/replay.h"
#include "analyzer/render/examine.h"
#include "analyzer/report/dump.h"
#include "analyzer/report/report.h"

#include <stdlib.h>

/* The product's limits allow seconds of work. These keep a run to milliseconds. */
enum {
    MAX_STEPS = 3000,
    MAX_STEPS_SELDOM = 2 * GE_RUNAWAY_WORDS,
    MAX_FRAMES = 4,
    MAX_WORK = 1 << 16,
    MAX_BYTES = 1 << 20,
    EXAMINED_ACTIONS = 3
};

typedef struct {
    renderer *gpu;
    dump_printer printer;
    ppdmp_builder *builder;
    image device;
    uint64_t bytes;
} tools;

static void ignore_fragment(void *context, const ge_step *step, const render_fragment *fragment)
{
    (void)context, (void)step, (void)fragment;
}

static void examine(tools *with, const ge_step *step)
{
    ge_listing_fill(&with->printer.listing, step);
    with->printer.vertices = step->vertices.count < 100;
    (with->printer.printed++ % 2 ? &dump_as_text : &dump_as_json)->step(&with->printer, step);
    ge_listing_pass(&with->printer.listing, step);
    render_examine_geometry(with->gpu, step);
    render_measure(with->gpu, step, RENDER_MEASURE_TEXELS | RENDER_MEASURE_COVERAGE);
    render_watch watch = {ge_regs_color_buffer(&step->state->regs).address, 8, 8, ignore_fragment,
                          NULL};
    render_set_watch(with->gpu, with->printer.printed % 2 ? &watch : NULL);
}

static bool take_step(tools *with, const ge_step *step)
{
    failure why;
    with->bytes += step->kind == GE_STEP_WRITE ? step->write.size : 0;
    for (uint32_t i = 0; i < step->read_count; i++)
        with->bytes += step->reads[i].size / 4;
    if (with->bytes > MAX_BYTES || step->frame >= MAX_FRAMES)
        return false;
    if (step->event)
        ge_picture_add(&with->device, step->event);
    if (ge_step_is_action(step) && with->printer.printed < EXAMINED_ACTIONS)
        examine(with, step);
    if (with->builder && step->frame == 0) {
        render_flush(with->gpu);
        ppdmp_builder_add(with->builder, with->gpu, step);
    }
    return render_step(with->gpu, step, NULL, &why);
}

/* Returns whether the whole recording was cheap. `variant` picks among equal ways to do it. */
static bool play(const trace *recording, FILE *sink, size_t variant)
{
    tools *with = alloc_zeroed(1, sizeof *with);
    with->gpu =
        render_new((render_options){.threads = 1, .portable = variant & 1, .work_limit = MAX_WORK});
    with->printer.stream = sink;
    with->builder = variant % 29 == 0 ? ppdmp_builder_new() : NULL;
    ge_replay *replay =
        ge_replay_new(recording, (ge_replay_options){.view = GE_VIEW_GE, .every_command = true});
    const ge_step *step = ge_replay_next(replay);
    int most = variant % 37 == 0 ? MAX_STEPS_SELDOM : MAX_STEPS;
    for (int steps = 0; step && steps < most && take_step(with, step); steps++)
        step = ge_replay_next(replay);

    if (variant % 13 == 0) {
        image shown = render_read_display(with->gpu, ge_replay_current(replay));
        image_free(&shown);
    }
    image_free(&with->device);
    if (with->builder)
        ppdmp_builder_free(with->builder);
    render_free(with->gpu);
    ge_replay_free(replay);
    free(with);
    return step == NULL;
}

static void lint(const trace *recording, FILE *sink, size_t variant)
{
    const report_format *formats[] = {&report_text, &report_json, &report_sarif};
    failure why;
    bool html = variant % 31 == 0;
    lint_result *result = lint_run(recording, &(lint_options){.pictures = html}, &why);
    if (!result)
        return;
    report *out = report_new(html ? &report_html : formats[variant % COUNT_OF(formats)], sink,
                             (report_style){0});
    report_add(out, result, recording);
    report_finish(out);
    lint_result_free(result);
}

void fuzz_recording(const void *bytes, size_t size)
{
    failure why;
    trace *recording = trace_open_bytes("input", bytes, size, &why);
    if (!recording)
        return;
    FILE *sink = alloc_checked(fopen("/dev/null", "w"));
    if (play(recording, sink, size / 4))
        lint(recording, sink, size / 4);
    fclose(sink);
    trace_close(recording);
}
