/* From the geometry half to the pixel half: keeps the decoded pipeline up to date, and queues each
 * group of primitives as soon as it is safe to. */
#include "analyzer/render/renderer.h"
#include "analyzer/render/shortcuts.h"

/* How much more it costs to draw on one thread with the portable kernel. */
enum { IN_ORDER_COST = 4 };

typedef struct {
    renderer *gpu;
    const ge_step *step;
    draw_switches switches;
    render_stats *stats;
    bool decoded;
} submission;

/* Makes `kept` equal to `now`, and tells whether it was not. */
static bool refresh(void *kept, const void *now, size_t size)
{
    if (memcmp(kept, now, size) == 0)
        return false;
    memcpy(kept, now, size);
    return true;
}

static bool refresh_key(pipeline_key *key, const submission *s)
{
    const ge_state *state = s->step->state;
    const uint32_t *value = state->regs.value;
    bool changed = key->memory != s->step->memory;
    key->memory = s->step->memory;
    changed |= refresh(key->enables, value + GE_REGION_MAX, sizeof key->enables);
    changed |=
        refresh(key->pixel_registers, value + GE_COLOR_BUFFER_ADDRESS, sizeof key->pixel_registers);
    changed |= refresh(key->texture_source, state->texture_source, sizeof key->texture_source);
    changed |= refresh(&key->switches, &s->switches, sizeof key->switches);
    return changed;
}

static void decode_pipeline(const submission *s)
{
    renderer *gpu = s->gpu;
    const ge_state *state = s->step->state;
    numbered_pipeline *current = &gpu->current;
    pipeline *p = &current->pipeline;
    bool counting = gpu->overdraw && !ge_regs_enabled(&state->regs, GE_CLEAR_MODE) &&
                    (ge_regs_color_buffer(&state->regs).address & VRAM_MASK) == gpu->overdraw_start;
    uint16_t *overdraw = counting ? gpu->overdraw : NULL;
    uint32_t old_mode = gpu->key.pixel_registers[GE_PALETTE_MODE - GE_COLOR_BUFFER_ADDRESS];
    if (refresh_key(&gpu->key, s) || p->stats != s->stats || p->overdraw != overdraw) {
        ge_format old_format = p->sampler.format;
        bool old_per_level = p->sampler.palette_per_level;
        pipeline_decode(p, s->step, s->switches, s->stats != NULL);
        p->stats = s->stats;
        p->overdraw = overdraw;
        current->serial++;
        gpu->palette_stale |= old_mode != state->regs.value[GE_PALETTE_MODE] ||
                              old_format != p->sampler.format ||
                              old_per_level != p->sampler.palette_per_level;
    }
    p->sampler.palette = current->palette;
    if (!p->textured || !ge_format_is_paletted(p->sampler.format)) {
        current->palette_count = 0;
    } else if (gpu->palette_stale) {
        current->palette_count = pipeline_decode_palette(current->palette, &p->sampler, state);
        current->serial++;
        current->palette_serial++;
        gpu->palette_stale = false;
    }
}

void renderer_draw_in_order(const pipeline *p, const primitive_group *group, render_stats *stats,
                            const kernel_probe *probe)
{
    const primitive *all[GROUP_PRIMITIVES];
    for (uint32_t i = 0; i < group->count; i++)
        all[i] = &group->primitives[i];
    pipeline late = *p;
    if (late.depth_timing != DEPTH_UNUSED)
        late.depth_timing = DEPTH_LATE;
    kernel_portable(&(kernel_job){&late, all, group->count, 0, RENDER_TARGET_SIDE, stats, probe});
}

/* A PSP reads its own target through a small cache, in an order of its own. Here a group of
 * primitives sees the target as it was before the group, which no thread or vector width changes.
 */
static void sample_a_copy(renderer *gpu, pipeline *p, const footprint *print)
{
    uint8_t *copy = renderer_spare_vram(gpu);
    for (const vram_span *span = print->texture; span < print->texture + print->texture_count;
         span++) {
        vram_copy_span(copy, p->vram, *span);
        spend_work(&gpu->geometry.work_left, (span->end - span->start) / BYTES_PER_WORK);
    }
    mip_levels *levels = &p->sampler.levels;
    for (int32_t n = 0; n <= p->sampler.last_level; n++) {
        if (levels->memory[n] == p->vram)
            levels->memory[n] = copy;
    }
}

static void submit_group(void *context, const primitive_group *group)
{
    submission *s = context;
    renderer *gpu = s->gpu;
    pipeline *p = &gpu->current.pipeline;
    if (!s->decoded)
        decode_pipeline(s);
    s->decoded = true;

    gpu->current.serial += shortcuts_choose(p, group);

    footprint print;
    footprint_of(&print, p, s->step, group);
    if (print.tangled || print.feedback || hazards_conflict(&gpu->queued, &print))
        render_flush(gpu);
    if (print.feedback) {
        sample_a_copy(gpu, p, &print);
        gpu->current.serial++;
        print.texture_count = 0;
    }
    if (print.tangled) {
        /* Counting takes another way through the kernel, so here it is always done. */
        render_stats unwanted = {0};
        spend_work(&gpu->geometry.work_left, group->work * IN_ORDER_COST);
        renderer_draw_in_order(p, group, p->stats ? p->stats : &unwanted, NULL);
    } else {
        hazards_add(&gpu->queued, &print);
        queue_add(gpu->queue, &gpu->current, group);
    }
    if (print.feedback) {
        gpu->key.memory = NULL;
        s->decoded = false;
    }
}

static void submit_watched(void *context, const primitive *prim, render_fragment_fate fate)
{
    const submission *s = context;
    renderer_watch(s->gpu, s->step, s->switches, prim, fate);
}

void renderer_draw(renderer *gpu, const ge_step *step, render_stats *stats)
{
    submission s = {gpu, step, draw_switches_of(&gpu->geometry, step, gpu->rounding), stats, false};
    assembler_sink sink = {.group = submit_group, .context = &s};
    if (gpu->watch.report &&
        ((ge_regs_color_buffer(&step->state->regs).address ^ gpu->watch.address) & VRAM_MASK) ==
            0) {
        sink.watched = submit_watched;
        sink.x = gpu->watch.x;
        sink.y = gpu->watch.y;
    }
    draw_run(&gpu->geometry, &gpu->scratch, step, s.switches, &sink, stats);
}

void render_count_overdraw(renderer *gpu, uint32_t address, uint16_t *counts)
{
    render_flush(gpu);
    gpu->overdraw_start = address & VRAM_MASK;
    gpu->overdraw = counts;
}
