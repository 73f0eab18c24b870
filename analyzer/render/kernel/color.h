/* Colours in vectors: their formats in memory, and the two pairs of channels they are worked in. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_COLOR_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_COLOR_H

#include "analyzer/render/kernel/lanes.h"
#include "analyzer/render/pipeline.h"

#define PAIR_MASK 0x00ff00ffU
#define ALPHA_OF_PAIR ints(-0x10000)

/* Each channel has 16 bits, so a product of two channels fits. */
typedef struct {
    vpair rb, ga;
} vcolor;

INLINE vcolor split(vword rgba)
{
    return (vcolor){(vpair)(rgba & PAIR_MASK), (vpair)rgba >> 8};
}

INLINE vword join(vcolor color)
{
    return (vword)(color.rb | color.ga << 8);
}

/* A value below 65536 in both channels of a pair. */
INLINE vpair both(vword value)
{
    return (vpair)(value | value << 16);
}

INLINE vword alpha_of(vcolor color)
{
    return (vword)color.ga >> 16;
}

INLINE vpair saturate(vpair channels)
{
    return min_pairs(channels, (vpair)words(PAIR_MASK));
}

/* `from` moved toward `to` by some sixteenths; the result has four more bits than they have. */
INLINE vcolor mix16(vcolor from, vcolor to, vpair sixteenths)
{
    return (vcolor){(from.rb << 4) + (to.rb - from.rb) * sixteenths,
                    (from.ga << 4) + (to.ga - from.ga) * sixteenths};
}

/* Widens the low 16 bits of each lane to 8888 by repeating bits. 5650 gets an alpha of 0. */
INLINE vword widen(vword packed, ge_format format)
{
    vword top;
    switch (format) {
    case GE_FORMAT_5650:
        top = (packed & 0x1f) << 3 | (packed & 0xf800) << 8;
        return top | (top >> 5 & 0x070007) | (packed & 0x7e0) << 5 | (packed & 0x600) >> 1;
    case GE_FORMAT_5551:
        top = (packed & 0x1f) << 3 | (packed & 0x3e0) << 6 | (packed & 0x7c00) << 9;
        return top | (top >> 5 & 0x070707) | (vword)((vint)(packed << 16) >> 31) << 24;
    case GE_FORMAT_4444:
        top = (packed & 0x0f0f) | (packed & 0xf0f0) << 12;
        top = (top & 0x0f00000f) | (top & 0x0f00) << 8 | (top >> 8 & 0x0f00);
        return top | top << 4;
    default:
        return packed;
    }
}

INLINE vword narrow(vword rgba, ge_format format)
{
    switch (format) {
    case GE_FORMAT_5650:
        return (rgba >> 3 & 0x1f) | (rgba >> 5 & 0x7e0) | (rgba >> 8 & 0xf800);
    case GE_FORMAT_5551:
        return (rgba >> 3 & 0x1f) | (rgba >> 6 & 0x3e0) | (rgba >> 9 & 0x7c00) |
               (rgba >> 16 & 0x8000);
    case GE_FORMAT_4444:
        return (rgba >> 4 & 0xf) | (rgba >> 8 & 0xf0) | (rgba >> 12 & 0xf00) |
               (rgba >> 16 & 0xf000);
    default:
        return rgba;
    }
}

#endif
