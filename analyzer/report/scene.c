#include "analyzer/report/scene.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/replay.h"
#include "analyzer/render/examine.h"

#include <stdlib.h>

#define OUTLINE_COLOR 0xFF3C9DFFU

typedef struct {
    const lint_result *result;
    report_scene *scenes;
    size_t count;
    renderer *gpu;
} photographer;

static image copy_of(const image *picture)
{
    image copy = image_new(picture->width, picture->height);
    memcpy(copy.pixels, picture->pixels, sizeof(uint32_t) * picture->width * picture->height);
    return copy;
}

static bool is_covered(const uint8_t *coverage, uint32_t x, uint32_t y)
{
    return coverage && x < RENDER_TARGET_SIDE && y < RENDER_TARGET_SIDE &&
           coverage[y * RENDER_TARGET_SIDE + x];
}

static void mark_coverage(image *target, const uint8_t *coverage)
{
    for (uint32_t y = 0; y < target->height; y++) {
        for (uint32_t x = 0; x < target->width; x++) {
            uint32_t *pixel = &target->pixels[y * target->width + x];
            if (is_covered(coverage, x, y))
                continue;
            bool borders = is_covered(coverage, x - 1, y) || is_covered(coverage, x + 1, y) ||
                           is_covered(coverage, x, y - 1) || is_covered(coverage, x, y + 1);
            *pixel = borders ? OUTLINE_COLOR : (*pixel >> 2 & 0x3F3F3F) | 0xFF000000;
        }
    }
}

static bool is_first_draw(const lint_finding *finding, const ge_step *step)
{
    return finding->frame == step->frame && finding->draw_count > 0 &&
           finding->draws[0] == step->draw;
}

/* Draws the step, and gives its target with the draw marked; nothing if it covers no pixel. */
static image draw_and_mark(renderer *gpu, const ge_step *step, bool *sound)
{
    const render_measurement *measured = render_measure(gpu, step, RENDER_MEASURE_COVERAGE);
    failure why;
    *sound = render_step(gpu, step, NULL, &why);
    render_box bounds = measured->stats.bounds;
    if (bounds.left >= bounds.right)
        return (image){0};
    render_box area = render_scissor(&step->state->regs);
    ge_buffer buffer = ge_regs_color_buffer(&step->state->regs);
    int32_t width = MAX(bounds.right, MIN(area.right, GE_SCREEN_WIDTH));
    int32_t height = MAX(bounds.bottom, MIN(area.bottom, GE_SCREEN_HEIGHT));
    image target =
        render_read(gpu, step->memory, buffer, RENDER_COLOR, (uint32_t)width, (uint32_t)height);
    mark_coverage(&target, measured->coverage);
    return target;
}

static bool take_draw(photographer *job, const ge_step *step)
{
    size_t first = 0;
    while (first < job->count && !is_first_draw(job->result->findings[first], step))
        first++;
    failure why;
    if (first == job->count)
        return render_step(job->gpu, step, NULL, &why);
    bool sound = true;
    image marked = draw_and_mark(job->gpu, step, &sound);
    for (size_t i = first; i < job->count && marked.pixels; i++)
        if (is_first_draw(job->result->findings[i], step))
            job->scenes[i].draw = copy_of(&marked);
    image_free(&marked);
    return sound;
}

static bool wants(const lint_finding *finding, ge_view view)
{
    return view == GE_VIEW_CPU || finding->evidence != LINT_EVIDENCE_NONE;
}

static void take_frame(photographer *job, const ge_step *step, ge_view view)
{
    for (size_t i = 0; i < job->count; i++) {
        const lint_finding *finding = job->result->findings[i];
        if (finding->frame != step->frame || !wants(finding, view))
            continue;
        report_scene *scene = &job->scenes[i];
        image shown = render_read_display(job->gpu, step);
        size_t size = sizeof(uint32_t) * shown.width * shown.height;
        if (view == GE_VIEW_CPU)
            scene->frame = shown;
        else if (scene->frame.pixels && memcmp(scene->frame.pixels, shown.pixels, size) != 0)
            scene->stale_frame = shown;
        else
            image_free(&shown);
    }
}

static void replay_view(photographer *job, const trace *recording, ge_view view)
{
    uint64_t frames = 0;
    for (size_t i = 0; i < job->count; i++)
        if (wants(job->result->findings[i], view))
            frames = MAX(frames, (uint64_t)job->result->findings[i]->frame + 1);
    if (frames == 0)
        return;
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){.view = view});
    job->gpu = render_new((render_options){0});
    const ge_step *step = NULL;
    failure why;
    for (bool sound = true; sound && (step = ge_replay_next(replay)) && step->frame < frames;) {
        sound = step->kind == GE_STEP_DRAW && view == GE_VIEW_CPU
                    ? take_draw(job, step)
                    : render_step(job->gpu, step, NULL, &why);
        if (step->kind == GE_STEP_FRAME)
            take_frame(job, step, view);
    }
    render_free(job->gpu);
    ge_replay_free(replay);
}

void report_take_scenes(const trace *recording, const lint_result *result, report_scene *scenes,
                        size_t count)
{
    photographer job = {.result = result, .scenes = scenes, .count = count};
    replay_view(&job, recording, GE_VIEW_CPU);
    replay_view(&job, recording, GE_VIEW_GE);
}

void report_scene_free(report_scene *scene)
{
    image_free(&scene->frame);
    image_free(&scene->stale_frame);
    image_free(&scene->draw);
}
