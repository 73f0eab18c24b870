#include "analyzer/lint/rules/access.h"

#include "analyzer/ge/coherence.h"
#include "analyzer/ge/texture.h"
#include "analyzer/lint/rules/surface.h"

#include <stdio.h>

enum { COMMAND_SIZE = 4, MAX_INLINE_DATA = 1 << 19 };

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

ge_range lint_access_widen(const lint_access *access, ge_range range)
{
    uint32_t lead = (range.address - access->span.address) % access->unit;
    uint32_t units = (lead + range.size + access->unit - 1) / access->unit;
    return (ge_range){range.address - lead, units * access->unit};
}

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
