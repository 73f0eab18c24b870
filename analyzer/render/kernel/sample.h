/* Texture filtering. The GE places a sample to a sixteenth of a texel, and rounds sums down. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_SAMPLE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_SAMPLE_H

#include "analyzer/render/kernel/fetch.h"

enum { TEXEL_BITS = 8, HALF_TEXEL = 1 << (TEXEL_BITS - 1) };

/* The two texels that a coordinate lies between, and the second one's weight in sixteenths. */
typedef struct {
    vword first, second, weight;
} taps;

INLINE vword confine(vint texel, vint last, bool clamp)
{
    return (vword)(clamp ? clamp_ints(texel, ints(0), last) : texel & last);
}

/* Lanes outside the mask `linear` get the nearest texel alone. */
INLINE taps taps_at(vfloat scaled, vint last, bool clamp, vint linear, bool rounded)
{
    vint place = (vint)choose(linear, (vword)(rounded ? nearest_ints(scaled) : to_ints(scaled)) - HALF_TEXEL, (vword)to_ints(scaled));
    vint texel = place >> TEXEL_BITS;
    return (taps){confine(texel, last, clamp), confine(texel + 1, last, clamp),
                  (vword)(place >> (TEXEL_BITS - 4) & 15 & linear)};
}

INLINE vword sample_level(const sampler *t, texel_kind kind, const level_view *level,
                          const block *b, vint linear, bool rounded)
{
    taps u = taps_at(b->u * level->scale_u, level->last_u, t->clamp_u, linear, rounded);
    taps v = taps_at(b->v * level->scale_v, level->last_v, t->clamp_v, linear, rounded);
    texel_axis left = texel_column(t, kind, u.first);
    texel_axis top = texel_row(t, kind, level, v.first);
    vword corner = fetch(t, kind, level, left, top);
    if (!any((vint)(u.weight | v.weight) & linear))
        return corner;

    texel_axis right = texel_column(t, kind, u.second);
    texel_axis bottom = texel_row(t, kind, level, v.second);
    vpair across = both(u.weight);
    vcolor upper = mix16(split(corner), split(fetch(t, kind, level, right, top)), across);
    vcolor lower = mix16(split(fetch(t, kind, level, left, bottom)),
                         split(fetch(t, kind, level, right, bottom)), across);
    vcolor sum = mix16(upper, lower, both(v.weight));
    return (vword)(sum.rb >> 8 | (sum.ga & 0xff00));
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

INLINE vword sample_by_detail(const sampler *t, texel_kind kind, const block *b, bool rounded)
{
    level_choice choice = choose_levels(t, b->detail);
    vword texel[2];
    int count = any((vint)choice.next_weight & b->live) ? 2 : 1;
    for (int i = 0; i < count; i++) {
        level_view level = view_level(&t->levels, choice.level);
        level.scattered = t->scattered;
        texel[i] = sample_level(t, kind, &level, b, choice.linear, rounded);
        choice.level -= (vword)(choice.next_weight != 0);
    }
    if (count == 1)
        return texel[0];
    vcolor sum = mix16(split(texel[0]), split(texel[1]), both(choice.next_weight));
    return join((vcolor){sum.rb >> 4, sum.ga >> 4});
}

INLINE void sample_kind(stream *s, texel_kind kind)
{
    const sampler *t = &s->pipeline->sampler;
    const bool rounded = s->pipeline->shortcuts.rounded_samples;
    if (t->by_detail) {
        EACH_BLOCK(b, s)
        b->texel = sample_by_detail(t, kind, b, rounded);
        return;
    }
    level_view level = view_level(&t->levels, words(0));
    if (t->linear_magnify) {
        EACH_BLOCK(b, s)
        b->texel = sample_level(t, kind, &level, b, ints(-1), rounded);
    } else {
        EACH_BLOCK(b, s)
        b->texel = sample_level(t, kind, &level, b, ints(0), false);
    }
}

static void sample(stream *s)
{
    switch (s->pipeline->sampler.format) {
    case GE_FORMAT_5650:
    case GE_FORMAT_5551:
    case GE_FORMAT_4444:
        sample_kind(s, TEXELS_DIRECT16);
        break;
    case GE_FORMAT_8888:
        sample_kind(s, TEXELS_DIRECT32);
        break;
    case GE_FORMAT_T4:
        sample_kind(s, TEXELS_INDEX4);
        break;
    case GE_FORMAT_T8:
        sample_kind(s, TEXELS_INDEX8);
        break;
    case GE_FORMAT_T16:
    case GE_FORMAT_T32:
        sample_kind(s, TEXELS_INDEX_WIDE);
        break;
    case GE_FORMAT_DXT1:
    case GE_FORMAT_DXT3:
    case GE_FORMAT_DXT5:
        sample_kind(s, TEXELS_DXT);
        break;
    default:
        EACH_BLOCK(b, s)
        b->texel = words(0);
    }
}

static void report_level(const stream *s, const block *b, vint lanes, vword number, vint linear)
{
    const sampler *t = &s->pipeline->sampler;
    const bool rounded = s->pipeline->shortcuts.rounded_samples;
    level_view level = view_level(&t->levels, number);
    taps u = taps_at(b->u * level.scale_u, level.last_u, t->clamp_u, linear, rounded);
    taps v = taps_at(b->v * level.scale_v, level.last_v, t->clamp_v, linear, rounded);
    for (int lane = 0; lane < LANES; lane++) {
        int columns = lanes[lane] ? 1 + (u.weight[lane] != 0) : 0;
        int rows = 1 + (v.weight[lane] != 0);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++)
                s->probe->texel(s->probe->context, number[lane],
                                column ? u.second[lane] : u.first[lane],
                                row ? v.second[lane] : v.first[lane]);
        }
    }
}

/* Tells the probe of each texel that has any weight in a live fragment. */
static void report_texels(stream *s)
{
    const sampler *t = &s->pipeline->sampler;
    EACH_BLOCK(b, s)
    {
        level_choice choice = choose_levels(t, t->by_detail ? b->detail : ints(0));
        report_level(s, b, b->live, choice.level, choice.linear);
        vint blended = b->live & (choice.next_weight != 0);
        if (any(blended))
            report_level(s, b, blended, choice.level - (vword)blended, choice.linear);
    }
}

#endif
