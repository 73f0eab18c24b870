/* From texel to fragment colour: the texture function, the specular colour, fog, and their tests.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_SHADE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_SHADE_H

#include "analyzer/render/kernel/depth.h"
#include "analyzer/render/kernel/sample.h"

/* Each function rounds in its own way. `shift` is 8, or 7 for doubled colour. */
INLINE vpair combine_pair(combine_function function, vpair color, vpair texel, vpair texel_alpha,
                          vpair environment, int shift)
{
    switch (function) {
    case COMBINE_MODULATE:
        return (color + 1) * texel >> shift;
    case COMBINE_DECAL:
        return ((color + 1) * (255 - texel_alpha) + (texel + 1) * texel_alpha) >> shift;
    case COMBINE_BLEND:
        return (color * (255 - texel) + environment * texel + 255) >> shift;
    case COMBINE_REPLACE:
        return texel << (8 - shift);
    default:
        return (color + texel) << (8 - shift);
    }
}

INLINE void combine_with(stream *s, combine_function function)
{
    const sampler *t = &s->pipeline->sampler;
    vcolor environment = split(words(t->environment));
    int shift = t->doubled ? 7 : 8;
    bool use_alpha = t->use_alpha && function != COMBINE_DECAL;
    for (EACH_BLOCK(b, s)) {
        vcolor color = b->color;
        vcolor texel = split(b->texel);
        vpair weight = both(alpha_of(texel));
        vpair rb = combine_pair(function, color.rb, texel.rb, weight, environment.rb, shift);
        vpair g = combine_pair(function, color.ga, texel.ga, weight, environment.ga, shift);
        vpair a = color.ga;
        if (use_alpha)
            a = function == COMBINE_REPLACE ? texel.ga : (a + 1) * texel.ga >> 8;
        b->color.rb = saturate(rb);
        b->color.ga = (vpair)choose(ALPHA_OF_PAIR, (vword)a, (vword)saturate(g));
    }
}

static void combine(stream *s)
{
    if (s->pipeline->shortcuts.texel_only) {
        uint32_t alpha = s->pipeline->sampler.use_alpha ? 0 : ALPHA_BITS;
        for (EACH_BLOCK(b, s))
            b->color = split(b->texel | alpha);
        return;
    }
    switch (s->pipeline->sampler.function) {
    case COMBINE_MODULATE:
        combine_with(s, COMBINE_MODULATE);
        break;
    case COMBINE_DECAL:
        combine_with(s, COMBINE_DECAL);
        break;
    case COMBINE_BLEND:
        combine_with(s, COMBINE_BLEND);
        break;
    case COMBINE_REPLACE:
        combine_with(s, COMBINE_REPLACE);
        break;
    default:
        combine_with(s, COMBINE_ADD);
    }
}

static void add_specular(stream *s)
{
    for (EACH_BLOCK(b, s)) {
        vcolor specular = split(b->specular & RGB_BITS);
        b->color =
            (vcolor){saturate(b->color.rb + specular.rb), saturate(b->color.ga + specular.ga)};
    }
}

static void apply_fog(stream *s)
{
    vcolor fog = split(words(s->pipeline->fog_color));
    for (EACH_BLOCK(b, s)) {
        vpair clear = both(b->fog);
        vpair g = (b->color.ga * clear + fog.ga * (255 - clear) + 255) >> 8;
        b->color.rb = (b->color.rb * clear + fog.rb * (255 - clear) + 255) >> 8;
        b->color.ga = (vpair)choose(ALPHA_OF_PAIR, (vword)b->color.ga, (vword)g);
    }
}

static void test_alpha(stream *s)
{
    masked_test test = s->pipeline->alpha_test;
    outcomes pass = outcomes_of(test.pass);
    for (EACH_BLOCK(b, s)) {
        vint alpha = (vint)(alpha_of(b->color) & test.mask);
        b->clear = b->live & (alpha == 0);
        keep_passed(s, b, passes(pass, alpha, (vint)words(test.reference)),
                    RENDER_FRAGMENT_ALPHA_TEST);
    }
}

static void test_color(stream *s)
{
    masked_test test = s->pipeline->color_test;
    outcomes pass = outcomes_of(test.pass);
    for (EACH_BLOCK(b, s)) {
        vint color = (vint)(join(b->color) & test.mask);
        keep_passed(s, b, passes(pass, color, (vint)words(test.reference)),
                    RENDER_FRAGMENT_COLOR_TEST);
    }
}

static void shade(stream *s)
{
    const pipeline *p = s->pipeline;
    if (p->textured) {
        if (s->probe && s->probe->texel)
            report_texels(s);
        sample(s);
        combine(s);
    }
    if (p->specular)
        add_specular(s);
    if (p->fogged)
        apply_fog(s);
    if (s->probe && is_ranged(p)) {
        for (EACH_BLOCK(b, s))
            test_depth_range(s, b, p->min_depth, p->max_depth);
    }
    if (p->alpha_test.pass != PASS_ALWAYS)
        test_alpha(s);
    if (p->color_test.pass != PASS_ALWAYS)
        test_color(s);
}

#endif
