/* Reading texels of every format, straight from the GE's memory, into 8888. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_FETCH_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_FETCH_H

#include "analyzer/render/kernel/dxt.h"

/* One texel for each lane. */
typedef struct {
    lane_list at; /* its offset in the level's memory; once fetched, its colour */
    vword place;  /* the mip level in the top half; below, which texel it is of a byte or a block */
} tap;

enum { TAP_LEVEL_SHIFT = 16 };

/* The words at a tap, or some bytes after it. Memory has slack enough for a whole DXT block. */
INLINE vword read_tap(const sampler *texture, bool scattered, const tap *t, uint32_t after)
{
    if (!scattered)
        return gather_bytes(texture->levels.memory[0] + after, &t->at);
    lane_list value;
    for (int lane = 0; lane < LANES; lane++) {
        const uint8_t *memory = texture->levels.memory[t->place[lane] >> TAP_LEVEL_SHIFT];
        value.lane[lane] = bytes_u32(memory + t->at.lane[lane] + after);
    }
    return value.all;
}

INLINE vword fetch_dxt(const sampler *texture, bool scattered, const tap *t, ge_format format)
{
    vword place = t->place & 15;
    vword color =
        dxt_color(read_tap(texture, scattered, t, 0), read_tap(texture, scattered, t, 4), place);
    if (format == GE_FORMAT_DXT1)
        return color;
    vword low = read_tap(texture, scattered, t, 8);
    vword high = read_tap(texture, scattered, t, 12);
    vword alpha =
        format == GE_FORMAT_DXT3 ? dxt3_alpha(low, high, place) : dxt5_alpha(low, high, place);
    return (color & RGB_BITS) | alpha << 24;
}

INLINE vword fetch_one(const sampler *texture, bool scattered, const tap *t, ge_format format)
{
    if (format >= GE_FORMAT_COUNT)
        return words(0);
    if (ge_format_is_dxt(format))
        return fetch_dxt(texture, scattered, t, format);
    if (format == GE_FORMAT_T8 && !scattered)
        return gather_through(texture->palette, texture->levels.memory[0], &t->at);
    vword raw = read_tap(texture, scattered, t, 0);
    if (!ge_format_is_paletted(format))
        return widen(raw, format) | (format == GE_FORMAT_5650 ? ALPHA_BITS : 0);

    if (format == GE_FORMAT_T4) {
        raw >>= (t->place & 1) << 2;
        if (!texture->palette_per_level)
            return look_up16(texture->palette, raw);
        raw = (raw & 15) | t->place >> TAP_LEVEL_SHIFT << 4;
    } else if (format != GE_FORMAT_T8) {
        raw = (format == GE_FORMAT_T16 ? raw & 0xffff : raw) >> texture->index_shift;
    }
    return gather_words(texture->palette, &(lane_list){raw & 0xff});
}

INLINE void fetch_as(const sampler *texture, bool scattered, tap *taps, int count, ge_format format)
{
    for (tap *t = taps; t < taps + count; t++)
        t->at.all = fetch_one(texture, scattered, t, format);
}

/* The common formats get a loop of their own. */
static void fetch(const sampler *texture, tap *taps, int count)
{
    if (texture->scattered) {
        fetch_as(texture, true, taps, count, texture->format);
        return;
    }
    switch (texture->format) {
    case GE_FORMAT_8888:
        fetch_as(texture, false, taps, count, GE_FORMAT_8888);
        break;
    case GE_FORMAT_T4:
        fetch_as(texture, false, taps, count, GE_FORMAT_T4);
        break;
    case GE_FORMAT_T8:
        fetch_as(texture, false, taps, count, GE_FORMAT_T8);
        break;
    case GE_FORMAT_DXT1:
        fetch_as(texture, false, taps, count, GE_FORMAT_DXT1);
        break;
    case GE_FORMAT_5650:
        fetch_as(texture, false, taps, count, GE_FORMAT_5650);
        break;
    case GE_FORMAT_5551:
        fetch_as(texture, false, taps, count, GE_FORMAT_5551);
        break;
    case GE_FORMAT_4444:
        fetch_as(texture, false, taps, count, GE_FORMAT_4444);
        break;
    default:
        fetch_as(texture, false, taps, count, texture->format);
    }
}

#endif
