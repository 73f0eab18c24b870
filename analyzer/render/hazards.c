#include "analyzer/render/hazards.h"

#include "analyzer/base/alloc.h"

#include <math.h>

enum { PAGES = GE_VRAM_SIZE / HAZARD_PAGE };

static vram_span span_at(uint32_t address, uint32_t size)
{
    uint32_t start = address & VRAM_MASK;
    return (vram_span){start, start + MIN(size, GE_VRAM_SIZE)};
}

static bool spans_meet(vram_span a, vram_span b)
{
    return ((b.start - a.start) & VRAM_MASK) < a.end - a.start ||
           ((a.start - b.start) & VRAM_MASK) < b.end - b.start;
}

void vram_copy_span(uint8_t *to, const uint8_t *from, vram_span span)
{
    uint32_t end = MIN(span.end, GE_VRAM_SIZE);
    memcpy(to + span.start, from + span.start, end - span.start);
    memcpy(to, from, span.end - end);
}

/* The kernel loads and stores whole blocks, which have up to two rows. */
static buffer_use use_of(surface buffer, render_box box)
{
    uint32_t top = (uint32_t)box.top & ~1U;
    uint32_t last = (uint32_t)(box.bottom - 1) | 1U;
    uint32_t row = (((uint32_t)box.right + 3) & ~3U) << buffer.shift;
    return (buffer_use){
        buffer, span_at(buffer.start + top * buffer.pitch, (last - top) * buffer.pitch + row)};
}

/* Rows run into each other, or past the end of VRAM and so perhaps into the first rows. */
static bool overlaps_itself(surface buffer, render_box box)
{
    return (uint32_t)box.right << buffer.shift > buffer.pitch ||
           (uint32_t)box.bottom * buffer.pitch > GE_VRAM_SIZE - buffer.pitch;
}

/* The rows of level 0 that a group can sample, before wrapping. False if there is no telling. */
static bool sampled_rows(const primitive_group *group, int32_t *first, int32_t *last)
{
    enum { FAR = 1 << 20 };
    float low = FAR;
    float high = -FAR;
    for (const primitive *p = group->primitives; p < group->primitives + group->count; p++) {
        if (p->shape != SHAPE_TRIANGLE && p->shape != SHAPE_SPRITE)
            return false;
        for (int i = 0; i < (p->shape == SHAPE_SPRITE ? 2 : 3); i++) {
            const screen_vertex *v = &p->vertex[i];
            if (v->q != 1 || !(v->w > 0) || !(fabsf(v->t) < FAR))
                return false;
            low = MIN(low, v->t);
            high = MAX(high, v->t);
        }
    }
    *first = (int32_t)floorf(low) - 1;
    *last = (int32_t)floorf(high) + 1;
    return true;
}

static void add_rows(footprint *out, const sampler *t, uint32_t first, uint32_t last)
{
    uint32_t group = t->swizzled ? GE_SWIZZLE_ROWS : 1;
    uint32_t pitch = t->levels.pitch[0];
    uint32_t row = (t->levels.last_u[0] + 1) * ge_format_bits(t->format) / 8;
    first -= first % group;
    last -= last % group;
    out->texture[out->texture_count++] =
        span_at(t->levels.start[0] + first * pitch,
                (last - first) * pitch + group * MAX(row, GE_SWIZZLE_BYTES));
}

/* A render target is mostly declared as a texture of 512 rows, which takes in the next buffer too.
 * The rows that are really sampled tell whether that matters. */
static bool add_sampled_rows(footprint *out, const sampler *t, const primitive_group *group)
{
    int32_t first;
    int32_t last;
    int32_t limit = (int32_t)t->levels.last_v[0];
    if (t->last_level > 0 || t->format >= GE_FORMAT_DXT1 || !sampled_rows(group, &first, &last))
        return false;
    if (t->clamp_v) {
        first = clamped(first, 0, limit);
        last = clamped(last, 0, limit);
    } else if (last - first >= limit) {
        return false;
    }
    first &= limit;
    last &= limit;
    if (first > last) {
        add_rows(out, t, (uint32_t)first, (uint32_t)limit);
        first = 0;
    }
    add_rows(out, t, (uint32_t)first, (uint32_t)last);
    return true;
}

static void add_texture(footprint *out, const sampler *t, const ge_step *step,
                        const primitive_group *group)
{
    enum { SMALL = 32 * 1024 };
    for (uint32_t n = 0; n <= (uint32_t)t->last_level; n++) {
        ge_texture_level level = ge_state_texture_level(step->state, n);
        if (!ge_address_is_vram(level.address)) {
            out->ram_start = MIN(out->ram_start, level.address);
            out->ram_end = MAX(out->ram_end, level.address + level.size);
        } else if (level.size <= SMALL || !add_sampled_rows(out, t, group)) {
            out->texture[out->texture_count++] = span_at(level.address, level.size);
        }
    }
}

void footprint_of(footprint *out, const pipeline *p, const ge_step *step,
                  const primitive_group *group)
{
    out->buffers[0] = use_of(p->color, group->bounds);
    out->buffer_count = 1;
    out->tangled = overlaps_itself(p->color, group->bounds);
    if (p->depth_timing != DEPTH_UNUSED) {
        out->buffers[out->buffer_count++] = use_of(p->depth, group->bounds);
        out->tangled |= overlaps_itself(p->depth, group->bounds) ||
                        spans_meet(out->buffers[0].span, out->buffers[1].span);
    }
    out->texture_count = 0;
    out->ram_start = UINT32_MAX;
    out->ram_end = 0;
    if (p->textured)
        add_texture(out, &p->sampler, step, group);
    out->feedback = false;
    for (uint32_t i = 0; i < out->texture_count; i++) {
        for (uint32_t j = 0; j < out->buffer_count; j++)
            out->feedback |= spans_meet(out->texture[i], out->buffers[j].span);
    }
}

/* The bits of a page set's word that a span has, from `*page` on, which moves to the next word. */
static uint64_t next_pages(vram_span span, uint32_t *page)
{
    uint32_t end = MIN((span.end + HAZARD_PAGE - 1) / HAZARD_PAGE, (*page | 63) + 1);
    uint64_t bits = (UINT64_C(2) << (end - 1) % 64) - (UINT64_C(1) << *page % 64);
    *page = end;
    return bits;
}

static bool is_sampled(const hazards *queued, vram_span span)
{
    for (uint32_t page = span.start / HAZARD_PAGE; page * HAZARD_PAGE < span.end;) {
        uint64_t sampled = queued->sampled_pages[page % PAGES / 64];
        if (sampled & next_pages(span, &page))
            return true;
    }
    return false;
}

static bool is_drawn(const hazards *queued, vram_span span)
{
    for (uint32_t i = 0; i < queued->drawn_count; i++) {
        if (spans_meet(queued->drawn[i].span, span))
            return true;
    }
    return false;
}

static bool same_buffer(surface a, surface b)
{
    return a.start == b.start && a.pitch == b.pitch;
}

bool hazards_conflict(const hazards *queued, const footprint *group)
{
    if (queued->drawn_count + group->buffer_count > HAZARD_BUFFERS)
        return true;
    for (const buffer_use *use = group->buffers; use < group->buffers + group->buffer_count;
         use++) {
        if (is_sampled(queued, use->span))
            return true;
        for (uint32_t i = 0; i < queued->drawn_count; i++) {
            const buffer_use *other = &queued->drawn[i];
            if (!same_buffer(other->buffer, use->buffer) && spans_meet(other->span, use->span))
                return true;
        }
    }
    for (uint32_t i = 0; i < group->texture_count; i++) {
        if (is_drawn(queued, group->texture[i]))
            return true;
    }
    return false;
}

static void add_buffer(hazards *queued, buffer_use use)
{
    for (buffer_use *known = queued->drawn; known < queued->drawn + queued->drawn_count; known++) {
        if (same_buffer(known->buffer, use.buffer)) {
            known->span.start = MIN(known->span.start, use.span.start);
            known->span.end = MAX(known->span.end, use.span.end);
            return;
        }
    }
    queued->drawn[queued->drawn_count++] = use;
}

void hazards_add(hazards *queued, const footprint *group)
{
    for (uint32_t i = 0; i < group->buffer_count; i++)
        add_buffer(queued, group->buffers[i]);
    for (const vram_span *span = group->texture; span < group->texture + group->texture_count;
         span++) {
        for (uint32_t page = span->start / HAZARD_PAGE; page * HAZARD_PAGE < span->end;) {
            uint64_t *sampled = &queued->sampled_pages[page % PAGES / 64];
            *sampled |= next_pages(*span, &page);
        }
    }
    if (group->ram_start < group->ram_end) {
        bool first = queued->ram_end == 0;
        queued->ram_start = first ? group->ram_start : MIN(queued->ram_start, group->ram_start);
        queued->ram_end = MAX(queued->ram_end, group->ram_end);
    }
}

bool hazards_block_read(const hazards *queued, uint32_t address, uint32_t size)
{
    return ge_address_is_vram(address) && is_drawn(queued, span_at(address, size));
}

bool hazards_block_write(const hazards *queued, uint32_t address, uint32_t size)
{
    if (ge_address_is_vram(address))
        return is_drawn(queued, span_at(address, size)) ||
               is_sampled(queued, span_at(address, size));
    return address < queued->ram_end && (uint64_t)address + size > queued->ram_start;
}
