/* From a fragment's colour and the pixel under it to the new pixel: blend, dither, logic. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_BLEND_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_BLEND_H

#include "analyzer/render/kernel/blocks.h"

/* Blending takes both sides of a product to be half a step larger than they are. */
INLINE vpair weigh(vpair channels, vpair factor)
{
    return multiply_high(channels << 4 | 8, factor << 4 | 8);
}

INLINE vcolor factor_of(blend_factor factor, uint32_t fixed, vcolor other, vcolor source,
                        vcolor target)
{
    if (factor >= FACTOR_FIXED)
        return split(words(fixed));
    vcolor value = other;
    blend_factor plain = factor & ~1U;
    if (plain != FACTOR_OTHER_COLOR) {
        bool of_source = plain == FACTOR_SOURCE_ALPHA || plain == FACTOR_DOUBLE_SOURCE_ALPHA;
        vword alpha = of_source ? alpha_of(source) : alpha_of(target);
        value.rb = both(plain >= FACTOR_DOUBLE_SOURCE_ALPHA ? alpha + alpha : alpha);
        value.ga = value.rb;
    }
    if (factor != plain)
        value = (vcolor){255 - saturate(value.rb), 255 - saturate(value.ga)};
    return value;
}

INLINE vpair blend_pair(blend_equation equation, vpair source, vpair target)
{
    switch (equation) {
    case BLEND_ADD:
        return source + target;
    case BLEND_SUBTRACT:
        return max_pairs(source, target) - target;
    case BLEND_REVERSE_SUBTRACT:
        return max_pairs(source, target) - source;
    case BLEND_MIN:
        return min_pairs(source, target);
    case BLEND_MAX:
        return max_pairs(source, target);
    default:
        return max_pairs(source, target) - min_pairs(source, target);
    }
}

/* The result may exceed 255, and its alpha means nothing. */
INLINE vcolor blend(const pipeline *p, vcolor source, vcolor target)
{
    if (p->blend <= BLEND_REVERSE_SUBTRACT) {
        vcolor of_source = factor_of(p->source_factor, p->source_fixed, target, source, target);
        vcolor of_target = factor_of(p->target_factor, p->target_fixed, source, source, target);
        source = (vcolor){weigh(source.rb, of_source.rb), weigh(source.ga, of_source.ga)};
        target = (vcolor){weigh(target.rb, of_target.rb), weigh(target.ga, of_target.ga)};
    }
    return (vcolor){blend_pair(p->blend, source.rb, target.rb),
                    blend_pair(p->blend, source.ga, target.ga)};
}

/* The same for the blend that most draws use: source alpha, and one minus it. */
INLINE vcolor blend_over(vcolor source, vcolor target)
{
    vpair alpha = both(alpha_of(source));
    return (vcolor){weigh(source.rb, alpha) + weigh(target.rb, 255 - alpha),
                    weigh(source.ga, alpha) + weigh(target.ga, 255 - alpha)};
}

INLINE vcolor dither(const pipeline *p, vcolor color, const block *b)
{
    vword offset = *(const vword_in_array *)&p->dither[(b->y & 3) << 2];
    return (vcolor){max_pairs(color.rb + (vpair)offset, (vpair){0}),
                    max_pairs(color.ga + (vpair)offset, (vpair){0})};
}

INLINE vword apply_logic(uint32_t logic, vword source, vword target)
{
    return (logic & LOGIC_BOTH ? source & target : words(0)) |
           (logic & LOGIC_SOURCE_ONLY ? source & ~target : words(0)) |
           (logic & LOGIC_TARGET_ONLY ? ~source & target : words(0)) |
           (logic & LOGIC_NEITHER ? ~source & ~target : words(0));
}

#endif
