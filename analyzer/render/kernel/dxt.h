/* DXT texels, a vector at a time. analyzer/ge/texture.c has the same rules in plain form. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_DXT_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_DXT_H

#include "analyzer/render/kernel/color.h"

/* End colours have red on top, and are widened with zeros. */
INLINE vword dxt_end_color(vword packed)
{
    return (packed >> 8 & 0xf8) | (packed & 0x7e0) << 5 | (packed & 0x1f) << 19;
}

/* From a block's first two words, and a texel's place in it; with the alpha of DXT1. */
INLINE vword dxt_color(vword codes, vword ends, vword place)
{
    enum { ONE_THIRD = 0x5556 };
    vword code = codes >> (place << 1) & 3;
    vword first = dxt_end_color(ends);
    vword second = dxt_end_color(ends >> 16);
    vint four_colors = (vint)(ends & 0xffff) > (vint)(ends >> 16);
    vword nearest = choose((code & 1) != 0, second, first);
    vcolor near = split(nearest & (vword)four_colors);
    vpair part = (vpair)choose(four_colors, words(ONE_THIRD * 0x10001U), words(0x8000 * 0x10001U));
    vword between =
        join((vcolor){multiply_high(split(first).rb + split(second).rb + near.rb, part),
                      multiply_high(split(first).ga + split(second).ga + near.ga, part)});
    return (choose((vint)code > 1, between, nearest) | ALPHA_BITS) &
           (vword)(four_colors | (code != 3));
}

/* These two are from a block's last two words. */
INLINE vword dxt3_alpha(vword low, vword high, vword place)
{
    return (choose((vint)place < 8, low, high) >> ((place & 7) << 2) & 15) << 4;
}

INLINE vword dxt5_alpha(vword low, vword high, vword place)
{
    vword code = choose((vint)place < 8, low, low >> 24 | high << 8) >> ((place & 7) * 3) & 7;
    vword first = high >> 16 & 0xff;
    vword second = high >> 24;
    vint seven = (vint)first > (vint)second;
    vword steps = choose(seven, words(7), words(5));
    vword toward = choose(code == 1, steps, (vword)max_ints((vint)code - 1, ints(0)));
    vfloat divisor = to_floats((vint)steps);
    vword sum = (vword)to_ints(to_floats((vint)(first * (steps - toward) << 8)) / divisor) +
                (vword)to_ints(to_floats((vint)(second * toward << 8)) / divisor);
    return choose(~seven & ((vint)code > 5), (code & 1) * 0xff, (sum + 31) >> 8);
}

#endif
