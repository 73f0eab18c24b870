#include "analyzer/lint/rules/surface.h"

#include "analyzer/base/alloc.h"
#include "analyzer/render/examine.h"

#include <math.h>

enum { COMPARE_ALWAYS = 1, ALL_COLOR_BITS = 0xFFFFFF, ALL_STENCIL_BITS = 0xFF };

lint_surface lint_surface_of(ge_buffer buffer, render_box box)
{
    uint32_t pixel_size = ge_format_bits(buffer.format) / 8;
    return (lint_surface){lint_vram_offset(buffer.address), buffer.stride * pixel_size, pixel_size,
                          box};
}

lint_surface lint_surface_shown(ge_buffer display)
{
    bool in_vram = ge_address_is_vram(display.address) && display.stride <= 2 * RENDER_TARGET_SIDE;
    return lint_surface_of(display,
                           (render_box){0, 0, in_vram ? GE_SCREEN_WIDTH : 0, GE_SCREEN_HEIGHT});
}

static ge_range row_of(const lint_surface *surface, int32_t y)
{
    return (ge_range){
        surface->base + (uint32_t)y * surface->pitch +
            (uint32_t)surface->box.left * surface->pixel_size,
        (uint32_t)(surface->box.right - surface->box.left) * surface->pixel_size,
    };
}

ge_range lint_surface_span(const lint_surface *surface)
{
    if (lint_box_is_empty(surface->box))
        return (ge_range){surface->base, 0};
    ge_range first = row_of(surface, surface->box.top);
    return (ge_range){first.address, row_of(surface, surface->box.bottom - 1).address + first.size -
                                         first.address};
}

/* How many of the surface's bytes lie before `offset`. */
static uint32_t bytes_before(const lint_surface *surface, ge_range span, uint64_t offset)
{
    uint32_t reach = offset <= span.address ? 0 : (uint32_t)MIN(offset - span.address, span.size);
    uint32_t row_size = row_of(surface, 0).size;
    if (row_size >= surface->pitch)
        return reach;
    return reach / surface->pitch * row_size + MIN(reach % surface->pitch, row_size);
}

uint32_t lint_surface_holds(const lint_surface *surface, ge_range run)
{
    ge_range span = lint_surface_span(surface);
    if (span.size == 0)
        return 0;
    return bytes_before(surface, span, (uint64_t)run.address + run.size) -
           bytes_before(surface, span, run.address);
}

uint32_t lint_surfaces_share(const lint_surface *a, const lint_surface *b)
{
    ge_range span = lint_surface_span(a);
    if (span.size == 0 || lint_surface_holds(b, span) == 0)
        return 0;
    uint32_t shared = 0;
    for (int32_t y = a->box.top; y < a->box.bottom; y++)
        shared += lint_surface_holds(b, row_of(a, y));
    return shared;
}

uint64_t lint_primitive_count(const render_stats *stats)
{
    uint64_t count = 0;
    for (size_t fate = 0; fate < RENDER_PRIMITIVE_FATES; fate++)
        count += stats->primitives[fate];
    return count;
}

bool lint_is_clear(const ge_regs *regs)
{
    return ge_regs_enabled(regs, GE_CLEAR_MODE);
}

bool lint_writes_color(const ge_regs *regs)
{
    bool color = regs->value[GE_COLOR_WRITE_MASK] != ALL_COLOR_BITS;
    bool stencil = (regs->value[GE_ALPHA_WRITE_MASK] & ALL_STENCIL_BITS) != ALL_STENCIL_BITS;
    uint32_t clear = regs->value[GE_CLEAR_MODE];
    if (lint_is_clear(regs))
        return (color && clear & GE_CLEAR_COLOR) || (stencil && clear & GE_CLEAR_STENCIL);
    return color || (stencil && ge_regs_enabled(regs, GE_STENCIL_TEST_ENABLE));
}

bool lint_writes_depth(const ge_regs *regs)
{
    if (lint_is_clear(regs))
        return (regs->value[GE_CLEAR_MODE] & GE_CLEAR_DEPTH) != 0;
    return ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE) &&
           !ge_regs_enabled(regs, GE_DEPTH_WRITE_MASK);
}

bool lint_reads_depth(const ge_regs *regs)
{
    return !lint_is_clear(regs) && ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE) &&
           ge_bits(regs->value[GE_DEPTH_TEST], 0, 3) > COMPARE_ALWAYS;
}

bool lint_is_opaque(const ge_regs *regs)
{
    if (lint_is_clear(regs))
        return (regs->value[GE_CLEAR_MODE] & GE_CLEAR_COLOR) != 0;
    return regs->value[GE_COLOR_WRITE_MASK] == 0 && !ge_regs_enabled(regs, GE_BLEND_ENABLE);
}

/* The texels from `low` to `high`; all of them if the coordinates wrap around. */
static void span_axis(float low, float high, uint32_t size, bool clamps, int32_t *first,
                      int32_t *end)
{
    float side = (float)MIN(size, GE_TEXTURE_MAX_SIDE);
    bool wraps = !clamps && (low < -1 || high > (float)size + 1);
    *first = wraps ? 0 : (int32_t)fminf(fmaxf(floorf(low), 0), side);
    *end = (int32_t)(wraps ? side : fminf(fmaxf(floorf(high) + 1, 0), side));
}

render_box lint_texels_spanned(lint_context *lint)
{
    const render_geometry *geometry = render_examine_geometry(lint->gpu, lint->step);
    float low[2] = {INFINITY, INFINITY};
    float high[2] = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        for (uint32_t j = 0;
             j < primitive->vertex_count && primitive->fate == RENDER_PRIMITIVE_DRAWN; j++) {
            const float *uv = geometry->vertices[primitive->vertex[j]].uv;
            for (int axis = 0; axis < 2; axis++) {
                low[axis] = fminf(low[axis], uv[axis]);
                high[axis] = fmaxf(high[axis], uv[axis]);
            }
        }
    }
    const ge_regs *regs = &lint->step->state->regs;
    ge_texture_level level = ge_regs_texture_level(regs, 0);
    uint32_t wrap = regs->value[GE_TEXTURE_WRAP];
    render_box box;
    span_axis(low[0], high[0], level.width, ge_bits(wrap, 0, 1), &box.left, &box.right);
    span_axis(low[1], high[1], level.height, ge_bits(wrap, 8, 1), &box.top, &box.bottom);
    return box;
}
