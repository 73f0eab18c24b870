/* From texture coordinates to the texels that a sample blends, and to where they are in memory. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_LOCATE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_LOCATE_H

#include "analyzer/render/kernel/blocks.h"
#include "analyzer/render/kernel/fetch.h"

enum { TEXEL_BITS = 8, HALF_TEXEL = 1 << (TEXEL_BITS - 1) };

/* The properties of each lane's mip level. */
typedef struct {
    vword number, start, pitch, wrap;
    vint limit, last_u, last_v;
    vfloat scale_u, scale_v;
} level_view;

INLINE level_view view_level(const mip_levels *levels, vword number)
{
    return (level_view){
        .number = number << TAP_LEVEL_SHIFT,
        .start = look_up8(levels->start, number),
        .pitch = look_up8(levels->pitch, number),
        .wrap = look_up8(levels->wrap, number),
        .limit = (vint)look_up8(levels->limit, number),
        .last_u = (vint)look_up8(levels->last_u, number),
        .last_v = (vint)look_up8(levels->last_v, number),
        .scale_u = (vfloat)look_up8(levels->scale_u, number),
        .scale_v = (vfloat)look_up8(levels->scale_v, number),
    };
}

/* What a level of detail selects. */
typedef struct {
    vword level, next_weight;
    vint linear;
} level_choice;

INLINE level_choice choose_levels(const sampler *t, vint detail)
{
    vint linear = (vint)choose(detail > 0, words(-(uint32_t)t->linear_minify),
                               words(-(uint32_t)t->linear_magnify));
    vword place = (vword)clamp_ints(detail, ints(0), ints(t->last_level * 16));
    if (t->linear_levels)
        return (level_choice){place >> 4, place & 15, linear};
    return (level_choice){(place + 8) >> 4, words(0), linear};
}

/* The two texels that a coordinate lies between, and the second one's weight in sixteenths. */
typedef struct {
    vword first, second, weight;
} texel_pair;

/* Lanes outside the mask `linear` get the nearest texel alone. */
INLINE texel_pair pair_at(vfloat scaled, vint last, bool clamp, vint linear, bool rounded)
{
    vint cut = to_ints(scaled);
    vint place = (vint)choose(linear, (vword)(rounded ? nearest_ints(scaled) : cut) - HALF_TEXEL,
                              (vword)cut);
    vint texel = place >> TEXEL_BITS;
    vword weight = (vword)(place >> (TEXEL_BITS - 4) & 15 & linear);
    if (clamp)
        return (texel_pair){(vword)clamp_ints(texel, ints(0), last),
                            (vword)clamp_ints(texel + 1, ints(0), last), weight};
    return (texel_pair){(vword)(texel & last), (vword)((texel + 1) & last), weight};
}

/* How texels are laid out. A texel's offset is the sum of a part for its row and one for its
 * column. DXT is a layout of blocks too, whose rows have no bytes of their own. */
typedef struct {
    vword in_block_rows, whole_blocks; /* masks for v, and for a column's bytes */
    vword column_shift;                /* from u to half-bytes */
    bool dxt;
} texel_layout;

INLINE texel_layout layout_of(const sampler *t)
{
    bool dxt = ge_format_is_dxt(t->format);
    uint32_t bits = ge_format_bits(t->format);
    return (texel_layout){
        .in_block_rows = words(t->swizzled ? GE_SWIZZLE_ROWS - 1 : 0),
        .whole_blocks = words(t->swizzled ? ~(GE_SWIZZLE_BYTES - 1U) : 0),
        .column_shift = words(bits ? (uint32_t)__builtin_ctz(bits) - (dxt ? 0 : 2) : 0),
        .dxt = dxt,
    };
}

INLINE vword row_offset(const texel_layout *layout, const level_view *level, vword v)
{
    if (layout->dxt)
        return level->start + (v >> 2) * level->pitch;
    vword in_block = v & layout->in_block_rows;
    return level->start + (v - in_block) * level->pitch + (in_block << 4);
}

INLINE vword column_offset(const texel_layout *layout, vword u)
{
    if (layout->dxt)
        return (u & ~3U) << layout->column_shift >> 1;
    vword bytes = u << layout->column_shift >> 1;
    vword blocks = bytes & layout->whole_blocks;
    return bytes - blocks + (blocks << 3);
}

INLINE void set_tap(tap *t, const level_view *level, vword offset, vword place)
{
    t->at.all = (vword)min_ints((vint)(offset & level->wrap), level->limit);
    t->place = level->number | place;
}

/* Sets the first of four taps that are `apart` from each other, and the rest if `all` says so. */
INLINE void locate(const texel_layout *layout, const level_view *level, texel_pair u, texel_pair v,
                   bool all, tap *first, int apart)
{
    vword left = column_offset(layout, u.first);
    vword top = row_offset(layout, level, v.first);
    vword upper = layout->dxt ? (v.first & 3) << 2 : words(0);
    set_tap(first, level, top + left, upper | (u.first & 3));
    if (!all)
        return;
    vword right = column_offset(layout, u.second);
    vword bottom = row_offset(layout, level, v.second);
    vword lower = layout->dxt ? (v.second & 3) << 2 : words(0);
    set_tap(first + apart, level, top + right, upper | (u.second & 3));
    set_tap(first + 2 * apart, level, bottom + left, lower | (u.first & 3));
    set_tap(first + 3 * apart, level, bottom + right, lower | (u.second & 3));
}

#endif
