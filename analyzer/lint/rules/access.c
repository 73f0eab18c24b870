#include "analyzer/lint/rules/access.h"

#include "analyzer/ge/coherence.h"
#include "analyzer/lint/rules/surface.h"
#include "analyzer/render/examine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COMMAND_SIZE = 4, MAX_INLINE_DATA = 1 << 19, MAX_VERTICES = 1 << 16 };

/* A draw with its own indices and, if it is textured, its own state and vertices. */
struct lint_saved_draw {
    uint32_t references;
    size_t footprint;
    ge_step step;
    ge_state *state;
    uint8_t *vertices, *indices;
};

/* ---- Describing a step ---- */

static lint_access blank_access(const lint_context *lint, lint_access_kind kind)
{
    const ge_step *step = lint->step;
    return (lint_access){
        .kind = kind,
        .unit = 1,
        .list = step->list ? step->list->id : 0,
        .moment = lint_now(lint),
        .call = step->call ? step->call : step->kick,
        .kick = step->kick,
    };
}

static void describe_rows(lint_access *access, const ge_transfer *transfer,
                          const ge_transfer_side *side)
{
    ge_range span = ge_transfer_span(transfer, side);
    access->span = ge_range_folded(span.address, span.size);
    access->pointer = access->span.address - (span.address - side->address);
    access->unit = transfer->pixel_size;
    access->row_size = transfer->width * transfer->pixel_size;
    access->row_pitch = side->stride * transfer->pixel_size;
}

static lint_access describe_read(const lint_context *lint, const ge_read *read)
{
    const ge_step *step = lint->step;
    const ge_regs *regs = &step->state->regs;
    const ge_vertices *vertices = &step->vertices;
    lint_access access = blank_access(lint, LINT_ACCESS_VERTICES);
    access.setter = step->setters[ge_read_register(read)].call;
    uint32_t address = read->address;
    uint32_t before = 0;
    switch (read->kind) {
    case GE_READ_VERTICES:
        access.unit = MAX(vertices->layout.stride, 1U);
        access.step = vertices->indices ? step : NULL;
        before = vertices->lowest * vertices->layout.stride;
        break;
    case GE_READ_INDICES:
        access.kind = LINT_ACCESS_INDICES;
        access.unit = MAX(vertices->layout.index_size, 1U);
        break;
    case GE_READ_TEXTURE: {
        ge_texture_level level = ge_regs_texture_level(regs, read->level);
        access.kind = LINT_ACCESS_TEXTURE;
        access.level = read->level;
        access.unit = MAX(level.bits / 8U, 1U);
        access.step = step;
        address = level.address;
        break;
    }
    case GE_READ_PALETTE:
        access.kind = LINT_ACCESS_PALETTE;
        address = ge_regs_palette(regs).address;
        break;
    case GE_READ_TRANSFER: {
        ge_transfer transfer = ge_regs_transfer(regs);
        access.kind = LINT_ACCESS_COPY;
        describe_rows(&access, &transfer, &transfer.source);
        return access;
    }
    }
    access.span = ge_range_folded(address, address < TRACE_DUMP_DATA_START ? read->size : 0);
    access.pointer = access.span.address - before;
    access.shift = access.span.address - read->address;
    return access;
}

/* Reading past the end of a buffer is a mistake of its own, whatever becomes of the bytes there. */
static void clamp_to_buffer(const lint_context *lint, lint_access *access)
{
    if (lint->input->kind != TRACE_KIND_GETRACE)
        return;
    lint_buffer buffer = lint_buffer_at(lint->buffers, access->pointer);
    bool has_end = buffer.kind == LINT_BUFFER_SYMBOL || buffer.kind == LINT_BUFFER_HEAP ||
                   buffer.kind == LINT_BUFFER_IN_LIST;
    if (has_end && buffer.size != 0)
        access->span = lint_range_overlap(access->span, (ge_range){buffer.address, buffer.size});
}

static lint_access palette_in_use(const lint_reader *reader, const lint_context *lint)
{
    lint_access access = reader->palette;
    access.kept = false;
    access.step = lint->step;
    access.moment = lint_now(lint);
    access.unit = GE_PALETTE_BYTES / ge_palette_of(lint->step->state, 0).entries;
    return access;
}

static ge_range walk(lint_reader *reader, const ge_step *step)
{
    uint32_t depth = MIN(step->list->depth, GE_CALL_DEPTH);
    ge_range *walked = &reader->walked[depth];
    uint32_t end = lint_range_end(*walked);
    if (depth > reader->depth || (depth == 0 && step->address == step->list->start) ||
        step->address < end || step->address - end > MAX_INLINE_DATA)
        walked->address = step->address;
    walked->size = step->address + COMMAND_SIZE - walked->address;
    reader->depth = depth;
    return *walked;
}

size_t lint_reader_take(lint_reader *reader, const lint_context *lint,
                        lint_access accesses[LINT_MAX_ACCESSES])
{
    const ge_step *step = lint->step;
    size_t count = 0;
    bool textured = false;
    ge_range walked = step->list ? walk(reader, step) : (ge_range){0};
    for (uint32_t i = 0; i < step->read_count; i++) {
        lint_access access = describe_read(lint, &step->reads[i]);
        clamp_to_buffer(lint, &access);
        access.in_list = lint_ranges_meet(walked, (ge_range){access.pointer, 1});
        textured |= access.kind == LINT_ACCESS_TEXTURE;
        if (access.span.size == 0)
            continue;
        if (access.kind == LINT_ACCESS_PALETTE) {
            lint_access_release(&reader->palette);
            reader->palette = lint_access_outline(&access);
        } else {
            accesses[count++] = access;
        }
    }
    if (textured && reader->palette.span.size != 0 &&
        ge_format_is_paletted(ge_regs_texture_level(&step->state->regs, 0).format))
        accesses[count++] = palette_in_use(reader, lint);
    return count;
}

static bool is_later(const ge_origin *a, const ge_origin *b)
{
    return a->frame != b->frame ? a->frame > b->frame : a->command > b->command;
}

lint_access lint_access_of_command(const lint_context *lint)
{
    const ge_step *step = lint->step;
    lint_access access = blank_access(lint, LINT_ACCESS_COMMANDS);
    access.span = ge_range_folded(step->address, COMMAND_SIZE);
    access.unit = COMMAND_SIZE;
    access.in_list = true;
    access.pointer = access.span.address;
    access.call = step->kick;
    access.moment.is_draw = false;
    if (step->list && step->list->depth == 0) {
        access.pointer = ge_range_folded(step->list->start, 0).address;
        return access;
    }
    /* Lists are called by a command of their own, or by a signal. */
    const ge_origin *call = &step->setters[GE_CALL];
    const ge_origin *signal = &step->setters[GE_SIGNAL];
    const ge_origin *caller =
        !call->known || (signal->known && is_later(signal, call)) ? signal : call;
    if (caller->call)
        access.call = caller->call;
    return access;
}

lint_access lint_access_of_destination(const lint_context *lint)
{
    lint_access access = blank_access(lint, LINT_ACCESS_COPY);
    ge_transfer transfer = ge_regs_transfer(&lint->step->state->regs);
    describe_rows(&access, &transfer, &transfer.destination);
    return access;
}

lint_access lint_access_of_drawn(const lint_context *lint)
{
    lint_access access = blank_access(lint, LINT_ACCESS_COPY);
    lint_surface surface =
        lint_surface_of(ge_regs_color_buffer(&lint->drawn->regs), lint->drawn->stats.bounds);
    ge_range span = lint_surface_span(&surface);
    access.span = (ge_range){GE_VRAM_START + lint_vram_offset(span.address), span.size};
    access.row_size = (uint32_t)(surface.box.right - surface.box.left) * surface.pixel_size;
    access.row_pitch = surface.pitch;
    return access;
}

/* ---- Keeping ---- */

static uint8_t *copy_with_slack(lint_saved_draw *saved, const uint8_t *bytes, size_t size)
{
    if (!bytes)
        return NULL;
    saved->footprint += size;
    return memcpy(alloc_zeroed(1, size + GE_MEMORY_SLACK), bytes, size);
}

static lint_saved_draw *save_draw(const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    lint_saved_draw *saved = alloc_zeroed(1, sizeof *saved);
    saved->references = 1;
    saved->footprint = sizeof *saved;
    if (step->kind != GE_STEP_BOX && ge_regs_sampled_levels(&step->state->regs) != 0) {
        saved->state = alloc_copy(step->state, sizeof *step->state);
        saved->footprint += sizeof *saved->state;
        saved->vertices = copy_with_slack(
            saved, vertices->data, ((size_t)vertices->highest + 1) * vertices->layout.stride);
    }
    saved->indices = copy_with_slack(saved, vertices->indices,
                                     (size_t)vertices->count * vertices->layout.index_size);
    saved->step = *step;
    saved->step.state = saved->state;
    saved->step.vertices.data = saved->vertices;
    saved->step.vertices.indices = saved->indices;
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
    bool *used = alloc_zeroed(MAX_VERTICES, sizeof *used);
    for (uint32_t i = 0; i < vertices->count; i++)
        used[ge_index_at(vertices->indices, vertices->layout.index_size, i)] = true;
    for (uint32_t i = vertices->lowest; i <= vertices->highest; i++) {
        if (used[i])
            add_exact(access, access->pointer + i * access->unit, access->unit);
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

ge_range lint_access_widen(const lint_access *access, ge_range range)
{
    uint32_t lead = (range.address - access->span.address) % access->unit;
    uint32_t units = (lead + range.size + access->unit - 1) / access->unit;
    return (ge_range){range.address - lead, units * access->unit};
}

/* ---- Words ---- */

lint_words lint_access_name(const lint_access *access)
{
    static const char *const names[] = {
        [LINT_ACCESS_VERTICES] = "vertices",    [LINT_ACCESS_INDICES] = "indices",
        [LINT_ACCESS_TEXTURE] = "a texture",    [LINT_ACCESS_PALETTE] = "a palette",
        [LINT_ACCESS_COPY] = "a copy's source", [LINT_ACCESS_COMMANDS] = "commands",
        [LINT_ACCESS_DMA] = "its source",
    };
    lint_words words;
    if (access->level != 0)
        (void)snprintf(words.text, sizeof words.text, "mip level %u", access->level);
    else
        (void)snprintf(words.text, sizeof words.text, "%s", names[access->kind]);
    return words;
}

lint_claim lint_access_claim(lint_context *lint, const lint_access *access)
{
    lint_claim claim = {.blame = access->call, .key = access->kind};
    lint_buffer buffer = lint_buffer_at(lint->buffers, access->pointer);
    if (buffer.kind == LINT_BUFFER_SYMBOL && buffer.address == access->pointer) {
        claim.key = (uint64_t)buffer.address << 32;
        claim.by_key_alone = true;
    }
    return claim;
}
