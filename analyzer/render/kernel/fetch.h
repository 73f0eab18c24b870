/* Reading texels of every format, straight from the GE's memory, into 8888. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_FETCH_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_FETCH_H

#include "analyzer/base/alloc.h"
#include "analyzer/render/kernel/blocks.h"

/* Formats that are read alike. Each kind gets loops of its own. */
typedef enum {
    TEXELS_DIRECT16,
    TEXELS_DIRECT32,
    TEXELS_INDEX4,
    TEXELS_INDEX8,
    TEXELS_INDEX_WIDE,
    TEXELS_DXT,
} texel_kind;

/* The properties of each lane's mip level. */
typedef struct {
    vword number, start, pitch;
    vint last_u, last_v;
    vfloat scale_u, scale_v;
    bool scattered;
} level_view;

INLINE level_view view_level(const mip_levels *levels, vword number)
{
    return (level_view){
        .number = number,
        .start = look_up8(levels->start, number),
        .pitch = look_up8(levels->pitch, number),
        .last_u = (vint)look_up8(levels->last_u, number),
        .last_v = (vint)look_up8(levels->last_v, number),
        .scale_u = (vfloat)look_up8(levels->scale_u, number),
        .scale_v = (vfloat)look_up8(levels->scale_v, number),
    };
}

/* A texel's address is the sum of a part for its row and a part for its column. */
typedef struct {
    vword at, offset;
} texel_axis;

INLINE texel_axis texel_row(const sampler *t, texel_kind kind, const level_view *level, vword v)
{
    if (kind == TEXELS_DXT)
        return (texel_axis){v, level->start + (v >> 2) * level->pitch};
    vword in_block = v & (t->swizzled ? 7U : 0U);
    return (texel_axis){v, level->start + (v - in_block) * level->pitch + (in_block << 4)};
}

INLINE texel_axis texel_column(const sampler *t, texel_kind kind, vword u)
{
    vword bytes;
    switch (kind) {
    case TEXELS_DIRECT16:
        bytes = u << 1;
        break;
    case TEXELS_DIRECT32:
        bytes = u << 2;
        break;
    case TEXELS_INDEX4:
        bytes = u >> 1;
        break;
    case TEXELS_INDEX8:
        bytes = u;
        break;
    case TEXELS_INDEX_WIDE:
        bytes = u << (t->format == GE_FORMAT_T16 ? 1 : 2);
        break;
    default:
        return (texel_axis){u, u >> 2 << (t->format == GE_FORMAT_DXT1 ? 3 : 4)};
    }
    vword blocks = bytes & (t->swizzled ? ~15U : 0U);
    return (texel_axis){u, bytes - blocks + (blocks << 3)};
}

static vword read_scattered(const mip_levels *levels, vword number, vword offset)
{
    vword value = {0};
    for (int lane = 0; lane < LANES; lane++) {
        uint32_t n = number[lane];
        value[lane] =
            bytes_u32(levels->memory[n] + MIN(offset[lane] & levels->wrap[n], levels->limit[n]));
    }
    return value;
}

INLINE vword within_memory(const mip_levels *levels, vword offset)
{
    return (vword)min_ints((vint)(offset & levels->wrap[0]), (vint)words(levels->limit[0]));
}

INLINE vword read_level(const sampler *t, const level_view *level, vword offset)
{
    if (level->scattered)
        return read_scattered(&t->levels, level->number, offset);
    return gather_bytes(t->levels.memory[0], within_memory(&t->levels, offset));
}

/* DXT end colours have red on top, and are widened with zeros. */
INLINE vcolor dxt_end_color(vword packed)
{
    return split((packed >> 8 & 0xf8) | (packed & 0x7e0) << 5 | (packed & 0x1f) << 19);
}

INLINE vword dxt5_alpha(vword low, vword high, vword place)
{
    vword bit = place * 3;
    vword middle = low >> 24 | high << 8;
    vint in_low = (vint)bit < 24;
    vword code = choose(in_low, low, middle) >> choose(in_low, bit, bit - 24) & 7;
    vword first = high >> 16 & 0xff;
    vword second = high >> 24;
    vint seven = (vint)first > (vint)second;
    vword steps = choose(seven, words(7), words(5));
    vword toward = choose(code == 1, steps, (vword)max_ints((vint)code - 1, ints(0)));
    vfloat divisor = to_floats((vint)steps);
    vint sum = to_ints(to_floats((vint)(first * (steps - toward) << 8)) / divisor) +
               to_ints(to_floats((vint)(second * toward << 8)) / divisor);
    return choose(~seven & ((vint)code > 5), (code & 1) * 0xff, (vword)(sum + 31) >> 8);
}

static vword fetch_dxt(const sampler *t, const level_view *level, vword offset, vword place)
{
    enum { ONE_THIRD = 0x5556 };
    vword code = read_level(t, level, offset) >> (place << 1) & 3;
    vword ends = read_level(t, level, offset + 4);
    vcolor first = dxt_end_color(ends & 0xffff);
    vcolor second = dxt_end_color(ends >> 16);
    vint four_colors = (vint)(ends & 0xffff) > (vint)(ends >> 16);

    vint odd = (code & 1) != 0;
    vword nearest = choose(odd, join(second), join(first));
    vcolor near = split(nearest);
    vcolor sum = {first.rb + second.rb, first.ga + second.ga};
    vpair third = both(words(ONE_THIRD));
    vword thirds = join(
        (vcolor){multiply_high(sum.rb + near.rb, third), multiply_high(sum.ga + near.ga, third)});
    vword between = choose(four_colors, thirds, join((vcolor){sum.rb >> 1, sum.ga >> 1}));
    vint shown = four_colors | (code != 3);
    vword rgb = choose((vint)code > 1, between, nearest) & (vword)shown;
    if (t->format == GE_FORMAT_DXT1)
        return rgb | ((vword)shown & ALPHA_BITS);
    if (t->format == GE_FORMAT_DXT3)
        return rgb | read_level(t, level, offset + 8 + (place >> 3 << 2)) >> ((place & 7) << 2)
                                                                                 << 28;
    return rgb |
           dxt5_alpha(read_level(t, level, offset + 8), read_level(t, level, offset + 12), place)
               << 24;
}

INLINE vword fetch(const sampler *t, texel_kind kind, const level_view *level, texel_axis column,
                   texel_axis row)
{
    if (kind == TEXELS_DXT)
        return fetch_dxt(t, level, row.offset + column.offset, (row.at & 3) << 2 | (column.at & 3));
    if (kind == TEXELS_INDEX8 && !level->scattered)
        return gather_through(t->palette, t->levels.memory[0],
                              within_memory(&t->levels, row.offset + column.offset));
    vword raw = read_level(t, level, row.offset + column.offset);
    switch (kind) {
    case TEXELS_DIRECT16:
        return widen(raw, t->format) | (t->format == GE_FORMAT_5650 ? ALPHA_BITS : 0);
    case TEXELS_INDEX4:
        raw >>= (column.at & 1) << 2;
        if (t->palette_per_level)
            return gather_words(t->palette, (raw & 15) | level->number << 4);
        return look_up16(t->palette, raw);
    case TEXELS_INDEX8:
        return gather_words(t->palette, raw & 0xff);
    case TEXELS_INDEX_WIDE:
        raw &= t->format == GE_FORMAT_T16 ? 0xffff : UINT32_MAX;
        return gather_words(t->palette, raw >> t->index_shift & 0xff);
    default:
        return raw;
    }
}

#endif
