/* render_measure(): a draw rehearsed on a copy of the VRAM that it touches. */
#include "analyzer/render/renderer.h"
#include "analyzer/render/shortcuts.h"

#include <stdlib.h>

enum { COPY_PAGE = 4096, COPY_PAGES = GE_VRAM_SIZE / COPY_PAGE };

typedef ARRAY(ge_range) range_list;

struct measure_answer {
    render_measurement shown;
    uint8_t *sampled[GE_LEVEL_COUNT]; /* zero outside their levels' boxes */
    range_list ranges[GE_LEVEL_COUNT];
    uint8_t *coverage;

    const ge_step *step;
    numbered_pipeline rehearsal;
    kernel_probe probe;
    bool copied[COPY_PAGES];
};

void measure_answer_free(measure_answer *answer)
{
    if (!answer)
        return;
    for (int n = 0; n < GE_LEVEL_COUNT; n++) {
        free(answer->sampled[n]);
        free(answer->ranges[n].items);
    }
    free(answer->coverage);
    free(answer);
}

void renderer_rehearsal(renderer *gpu, const ge_step *step, draw_switches switches,
                        numbered_pipeline *out)
{
    pipeline *p = &out->pipeline;
    render_flush(gpu);
    pipeline_decode(p, step, switches, true);
    p->vram = renderer_spare_vram(gpu);
    p->sampler.palette = out->palette;
    if (p->textured && ge_format_is_paletted(p->sampler.format))
        pipeline_decode_palette(out->palette, &p->sampler, step->state);
}

static void note_fragment(void *context, const render_fragment *fragment)
{
    measure_answer *answer = context;
    answer->coverage[fragment->y * RENDER_TARGET_SIDE + fragment->x] |=
        (uint8_t)RENDER_COVERED(fragment->fate);
}

static void note_texel(void *context, uint32_t n, uint32_t u, uint32_t v)
{
    measure_answer *answer = context;
    render_sampled_level *level = &answer->shown.levels[n];
    uint8_t *flag = &answer->sampled[n][v * level->width + u];
    if (*flag)
        return;
    *flag = 1;
    level->count++;
    render_box_add(&level->box,
                   (render_box){(int32_t)u, (int32_t)v, (int32_t)u + 1, (int32_t)v + 1});
}

static void rehearse_group(void *context, const primitive_group *group)
{
    measure_answer *answer = context;
    pipeline *p = &answer->rehearsal.pipeline;
    shortcuts_choose(p, group);
    footprint print;
    footprint_of(&print, p, answer->step, group);
    for (const buffer_use *use = print.buffers; use < print.buffers + print.buffer_count; use++) {
        for (uint32_t page = use->span.start / COPY_PAGE; page * COPY_PAGE < use->span.end;
             page++) {
            uint32_t start = page % COPY_PAGES * COPY_PAGE;
            if (!answer->copied[page % COPY_PAGES])
                memcpy(p->vram + start, ge_memory_vram(answer->step->memory) + start, COPY_PAGE);
            answer->copied[page % COPY_PAGES] = true;
        }
    }
    bool probed = answer->probe.fragment || answer->probe.texel;
    renderer_draw_in_order(p, group, &answer->shown.stats, probed ? &answer->probe : NULL);
}

static int by_address(const void *a, const void *b)
{
    uint32_t first = ((const ge_range *)a)->address;
    uint32_t second = ((const ge_range *)b)->address;
    return (first > second) - (first < second);
}

/* Joins a range to the last of the first `*count`, if they touch, or else puts it after them. */
static void join_range(ge_range *ranges, size_t *count, ge_range next)
{
    ge_range *last = *count > 0 ? &ranges[*count - 1] : NULL;
    if (last && next.address >= last->address && next.address <= last->address + last->size)
        last->size = MAX(last->size, next.address + next.size - last->address);
    else
        ranges[(*count)++] = next;
}

static void summarize_level(measure_answer *answer, uint32_t n)
{
    render_sampled_level *level = &answer->shown.levels[n];
    range_list *list = &answer->ranges[n];
    ge_texture texture = ge_texture_of(answer->step->state, answer->step->memory, n);
    bool paletted = ge_format_is_paletted(texture.level.format);
    list->count = 0;
    ARRAY_RESERVE(list, level->count);
    for (uint32_t v = (uint32_t)level->box.top; v < (uint32_t)level->box.bottom; v++) {
        for (uint32_t u = (uint32_t)level->box.left; u < (uint32_t)level->box.right; u++) {
            if (!answer->sampled[n][v * level->width + u])
                continue;
            ge_range bytes = ge_texel_bytes(&texture.level, u, v);
            bytes.address += texture.level.address;
            if (bytes.size > 0)
                join_range(list->items, &list->count, bytes);
            if (paletted)
                answer->shown.palette_used[ge_palette_entry(
                    &texture.palette, ge_texture_value(&texture, u, v))] = true;
        }
    }
    qsort(list->items, list->count, sizeof *list->items, by_address);
    for (size_t i = 0; i < list->count; i++)
        join_range(list->items, &level->range_count, list->items[i]);
    level->sampled = answer->sampled[n];
    level->ranges = list->items;
}

static void clear_box(uint8_t *map, uint32_t width, render_box box)
{
    for (int32_t y = box.top; map && y < box.bottom; y++)
        memset(map + (uint32_t)y * width + box.left, 0, (size_t)(box.right - box.left));
}

static void forget(measure_answer *answer)
{
    render_measurement *shown = &answer->shown;
    for (int n = 0; n < GE_LEVEL_COUNT; n++)
        clear_box(answer->sampled[n], shown->levels[n].width, shown->levels[n].box);
    if (shown->coverage)
        clear_box(answer->coverage, RENDER_TARGET_SIDE, shown->stats.bounds);
    *shown = (render_measurement){0};
    answer->probe = (kernel_probe){.context = answer};
    memset(answer->copied, 0, sizeof answer->copied);
}

static void listen_for_texels(measure_answer *answer, const sampler *texture)
{
    answer->probe.texel = note_texel;
    for (int32_t n = 0; n <= texture->last_level; n++) {
        answer->shown.levels[n].width = texture->levels.last_u[n] + 1;
        answer->shown.levels[n].height = texture->levels.last_v[n] + 1;
        if (!answer->sampled[n])
            answer->sampled[n] = alloc_zeroed(GE_TEXTURE_MAX_SIDE, GE_TEXTURE_MAX_SIDE);
    }
}

const render_measurement *render_measure(renderer *gpu, const ge_step *step, unsigned flags)
{
    if (!gpu->measure_answer)
        gpu->measure_answer = alloc_zeroed(1, sizeof *gpu->measure_answer);
    measure_answer *answer = gpu->measure_answer;
    forget(answer);
    if (flags & RENDER_MEASURE_COVERAGE) {
        if (!answer->coverage)
            answer->coverage = alloc_zeroed(RENDER_TARGET_SIDE, RENDER_TARGET_SIDE);
        answer->shown.coverage = answer->coverage;
        answer->probe.fragment = note_fragment;
    }
    if (!step_draws(step))
        return &answer->shown;

    geometry_state state = gpu->geometry;
    draw_switches switches = draw_switches_of(&state, step, gpu->rounding);
    answer->step = step;
    renderer_rehearsal(gpu, step, switches, &answer->rehearsal);
    if (flags & RENDER_MEASURE_TEXELS && switches.textured)
        listen_for_texels(answer, &answer->rehearsal.pipeline.sampler);
    draw_run(&state, &gpu->scratch, step, switches,
             &(assembler_sink){.group = rehearse_group, .context = answer}, &answer->shown.stats);
    gpu->geometry.work_left = state.work_left;
    for (uint32_t n = 0; n < GE_LEVEL_COUNT; n++) {
        if (answer->shown.levels[n].count > 0)
            summarize_level(answer, n);
    }
    return &answer->shown;
}
