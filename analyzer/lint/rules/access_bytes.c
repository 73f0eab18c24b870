/* Finds the bytes of an access that count, and keeps as much of its draw as that takes. */
#include "analyzer/lint/rules/access.h"

#include "analyzer/render/examine.h"

#include <stdlib.h>
#include <string.h>

/* A draw with its own indices and, if it is textured, its own state and vertices. */
struct lint_saved_draw {
    uint32_t references;
    size_t footprint;
    ge_step step;
    ge_state *state;
    uint8_t *vertices, *indices;
};

/* ---- Keeping ---- */

static uint8_t *copy_with_slack(lint_saved_draw *saved, const uint8_t *bytes, size_t size)
{
    saved->footprint += size;
    return memcpy(alloc_zeroed(1, size + GE_MEMORY_SLACK), bytes, size);
}

/* A draw may use the far end of a large array, so the copy starts at the lowest vertex used. */
static void rebase_indices(uint8_t *indices, const ge_vertices *vertices)
{
    uint32_t size = vertices->layout.index_size;
    for (uint32_t i = 0; indices && vertices->lowest != 0 && i < vertices->count; i++) {
        uint32_t index = ge_index_at(indices, size, i) - vertices->lowest;
        for (uint32_t byte = 0; byte < size; byte++)
            indices[i * size + byte] = (uint8_t)(index >> 8 * byte);
    }
}

static lint_saved_draw *save_draw(const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    size_t stride = vertices->layout.stride;
    uint32_t used = vertices->highest - vertices->lowest + 1;
    lint_saved_draw *saved = alloc_zeroed(1, sizeof *saved);
    saved->references = 1;
    saved->footprint = sizeof *saved;
    if (step->kind != GE_STEP_BOX && ge_regs_sampled_levels(&step->state->regs) != 0) {
        saved->state = alloc_copy(step->state, sizeof *step->state);
        saved->footprint += sizeof *saved->state;
        if (vertices->data)
            saved->vertices =
                copy_with_slack(saved, vertices->data + vertices->lowest * stride, used * stride);
    }
    if (vertices->indices)
        saved->indices = copy_with_slack(saved, vertices->indices,
                                         (size_t)vertices->count * vertices->layout.index_size);
    rebase_indices(saved->indices, vertices);
    saved->step = *step;
    saved->step.state = saved->state;
    saved->step.vertices = (ge_vertices){.layout = vertices->layout,
                                         .count = vertices->count,
                                         .highest = used - 1,
                                         .data = saved->vertices,
                                         .indices = saved->indices};
    saved->step.call = saved->step.kick = NULL;
    saved->step.list = NULL;
    saved->step.group = "";
    return saved;
}

static void release_draw(lint_saved_draw *saved)
{
    if (!saved || --saved->references != 0)
        return;
    free(saved->state);
    free(saved->vertices);
    free(saved->indices);
    free(saved);
}

lint_access lint_access_outline(const lint_access *access)
{
    lint_access copy = *access;
    copy.kept = true;
    copy.measured = false;
    copy.step = NULL;
    copy.saved = NULL;
    memset(&copy.exact, 0, sizeof copy.exact);
    ge_call_retain(copy.call);
    ge_call_retain(copy.setter);
    ge_call_retain(copy.kick);
    return copy;
}

lint_access lint_access_keep(lint_reader *reader, const lint_access *access)
{
    lint_access copy = lint_access_outline(access);
    const ge_step *step = access->step;
    if (!step)
        return copy;
    if (!reader->latest || reader->latest->step.frame != step->frame ||
        reader->latest->step.command != step->command) {
        release_draw(reader->latest);
        reader->latest = save_draw(step);
    }
    copy.saved = reader->latest;
    copy.saved->references++;
    copy.step = &copy.saved->step;
    return copy;
}

size_t lint_access_footprint(const lint_access *access)
{
    return sizeof *access + (access->saved ? access->saved->footprint : 0);
}

void lint_access_release(lint_access *access)
{
    if (access->kept) {
        ge_call_release(access->call);
        ge_call_release(access->setter);
        ge_call_release(access->kick);
        release_draw(access->saved);
    }
    free(access->exact.items);
    *access = (lint_access){0};
}

void lint_reader_release(lint_reader *reader)
{
    lint_access_release(&reader->palette);
    release_draw(reader->latest);
    if (reader->gpu)
        render_free(reader->gpu);
}

/* ---- The bytes that count ---- */

/* Ranges must come in order. */
static void add_exact(lint_access *access, uint32_t address, uint32_t size)
{
    size_t count = access->exact.count;
    if (count != 0 && lint_range_end(access->exact.items[count - 1]) == address)
        access->exact.items[count - 1].size += size;
    else
        *ARRAY_PUSH(&access->exact) = (ge_range){address, size};
}

static void find_indexed(lint_access *access)
{
    const ge_vertices *vertices = &access->step->vertices;
    bool *used = alloc_zeroed(vertices->highest + 1U, sizeof *used);
    for (uint32_t i = 0; i < vertices->count; i++)
        used[ge_index_at(vertices->indices, vertices->layout.index_size, i)] = true;
    for (uint32_t i = vertices->lowest; i <= vertices->highest; i++) {
        if (used[i])
            add_exact(access, access->span.address + (i - vertices->lowest) * access->unit,
                      access->unit);
    }
    free(used);
}

static const render_measurement *rehearse(lint_reader *reader, lint_context *lint,
                                          const lint_access *access)
{
    if (!access->saved)
        return render_measure(lint->gpu, access->step, RENDER_MEASURE_TEXELS);
    if (!reader->gpu)
        reader->gpu = render_new((render_options){.threads = 1});
    lint_settle(lint);
    render_reset(reader->gpu);
    return render_measure(reader->gpu, access->step, RENDER_MEASURE_TEXELS);
}

static void find_sampled(lint_access *access, const render_measurement *measured)
{
    if (access->kind == LINT_ACCESS_PALETTE) {
        for (uint32_t i = 0; i < GE_PALETTE_BYTES / access->unit; i++) {
            if (measured->palette_used[i])
                add_exact(access, access->pointer + i * access->unit, access->unit);
        }
        return;
    }
    const render_sampled_level *level = &measured->levels[access->level];
    for (size_t i = 0; i < level->range_count; i++)
        add_exact(access, level->ranges[i].address + access->shift, level->ranges[i].size);
}

static ge_range first_exact(const lint_access *access, ge_range within)
{
    size_t low = 0;
    size_t high = access->exact.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (lint_range_end(access->exact.items[middle]) <= within.address)
            low = middle + 1;
        else
            high = middle;
    }
    return low < access->exact.count ? lint_range_overlap(access->exact.items[low], within)
                                     : (ge_range){0};
}

static ge_range first_in_rows(const lint_access *access, ge_range within)
{
    uint32_t column = (within.address - access->span.address) % access->row_pitch;
    uint32_t row = within.address - column + (column < access->row_size ? 0 : access->row_pitch);
    return lint_range_overlap((ge_range){row, access->row_size}, within);
}

bool lint_access_first(lint_reader *reader, lint_context *lint, lint_access *access,
                       ge_range within, ge_range *hit)
{
    *hit = lint_range_overlap(access->span, within);
    if (hit->size == 0)
        return false;
    if (access->step && !access->measured) {
        access->measured = true;
        if (access->kind == LINT_ACCESS_VERTICES)
            find_indexed(access);
        else
            find_sampled(access, rehearse(reader, lint, access));
    }
    if (access->measured)
        *hit = first_exact(access, *hit);
    else if (access->row_size < access->row_pitch)
        *hit = first_in_rows(access, *hit);
    return hit->size != 0;
}
