/* Texture filtering. The GE places a sample to a sixteenth of a texel, and rounds sums down.
 * Locating, fetching and blending are separate loops, each short enough for the processor to have
 * several blocks under way. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_SAMPLE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_SAMPLE_H

#include "analyzer/render/kernel/locate.h"

/* Samples of one level for some blocks. Of `count` blocks, block i has the taps i, count + i, ...
 */
typedef struct {
    tap taps[4 * BLOCK_CAPACITY];
    vword across[BLOCK_CAPACITY], down[BLOCK_CAPACITY];
    vword weights; /* the bits of them all */
    int count;
} sample_set;

INLINE void locate_sample(sample_set *set, int i, const pipeline *p, const texel_layout *layout,
                          const level_view *level, const block *b, vint linear, bool all)
{
    bool rounded = p->shortcuts.rounded_samples;
    texel_pair u =
        pair_at(b->u * level->scale_u, level->last_u, p->sampler.clamp_u, linear, rounded);
    texel_pair v =
        pair_at(b->v * level->scale_v, level->last_v, p->sampler.clamp_v, linear, rounded);
    locate(layout, level, u, v, all, &set->taps[i], set->count);
    if (all) {
        set->across[i] = u.weight;
        set->down[i] = v.weight;
        set->weights |= u.weight | v.weight;
    }
}

/* Leaves each block's colour in its first tap. */
static void fetch_and_filter(const sampler *texture, sample_set *set)
{
    const int count = set->count;
    if (!any((vint)set->weights)) {
        fetch(texture, set->taps, count);
        return;
    }
    fetch(texture, set->taps, 4 * count);
    for (int i = 0; i < count; i++) {
        tap *t = &set->taps[i];
        vpair across = both(set->across[i]);
        vcolor upper = mix16(split(t->at.all), split(t[count].at.all), across);
        vcolor lower = mix16(split(t[2 * count].at.all), split(t[3 * count].at.all), across);
        vcolor sum = mix16(upper, lower, both(set->down[i]));
        t->at.all = (vword)(sum.rb >> 8 | (sum.ga & 0xff00));
    }
}

INLINE void locate_in_one_level(stream *s, sample_set *set, bool linear)
{
    const pipeline *p = s->pipeline;
    const texel_layout layout = layout_of(&p->sampler);
    const level_view level = view_level(&p->sampler.levels, words(0));
    for (int i = 0, count = s->count; i < count; i++)
        locate_sample(set, i, p, &layout, &level, &s->blocks[i], ints(-(int32_t)linear), linear);
}

/* Also lists the blocks that take some of the next level, and returns how many they are. */
static int locate_by_detail(stream *s, sample_set *set, block **blended)
{
    const pipeline *p = s->pipeline;
    const texel_layout layout = layout_of(&p->sampler);
    int blended_count = 0;
    for (int i = 0, count = s->count; i < count; i++) {
        block *b = &s->blocks[i];
        level_choice choice = choose_levels(&p->sampler, b->detail);
        level_view level = view_level(&p->sampler.levels, choice.level);
        locate_sample(set, i, p, &layout, &level, b, choice.linear, true);
        blended[blended_count] = b;
        blended_count += any((vint)choice.next_weight & b->live);
    }
    return blended_count;
}

static void blend_next_level(const pipeline *p, sample_set *set, block *const *blocks, int count)
{
    const texel_layout layout = layout_of(&p->sampler);
    set->count = count;
    set->weights = words(0);
    for (int i = 0; i < count; i++) {
        level_choice choice = choose_levels(&p->sampler, blocks[i]->detail);
        level_view next =
            view_level(&p->sampler.levels, choice.level - (vword)(choice.next_weight != 0));
        locate_sample(set, i, p, &layout, &next, blocks[i], choice.linear, true);
    }
    fetch_and_filter(&p->sampler, set);
    for (int i = 0; i < count; i++) {
        block *b = blocks[i];
        vpair weight = both(choose_levels(&p->sampler, b->detail).next_weight);
        vcolor sum = mix16(split(b->texel), split(set->taps[i].at.all), weight);
        b->texel = join((vcolor){sum.rb >> 4, sum.ga >> 4});
    }
}

static void sample(stream *s)
{
    const sampler *texture = &s->pipeline->sampler;
    sample_set set;
    block *blended[BLOCK_CAPACITY];
    int blended_count = 0;
    set.count = s->count;
    set.weights = words(0);
    if (texture->by_detail)
        blended_count = locate_by_detail(s, &set, blended);
    else if (texture->linear_magnify)
        locate_in_one_level(s, &set, true);
    else
        locate_in_one_level(s, &set, false);
    fetch_and_filter(texture, &set);
    for (int i = 0; i < set.count; i++)
        s->blocks[i].texel = set.taps[i].at.all;
    if (blended_count > 0)
        blend_next_level(s->pipeline, &set, blended, blended_count);
}

static void report_level(const stream *s, const block *b, vint lanes, vword number, vint linear)
{
    const sampler *t = &s->pipeline->sampler;
    const bool rounded = s->pipeline->shortcuts.rounded_samples;
    level_view level = view_level(&t->levels, number);
    texel_pair u = pair_at(b->u * level.scale_u, level.last_u, t->clamp_u, linear, rounded);
    texel_pair v = pair_at(b->v * level.scale_v, level.last_v, t->clamp_v, linear, rounded);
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
    for (EACH_BLOCK(b, s)) {
        level_choice choice = choose_levels(t, t->by_detail ? b->detail : ints(0));
        report_level(s, b, b->live, choice.level, choice.linear);
        vint blended = b->live & (choice.next_weight != 0);
        if (any(blended))
            report_level(s, b, blended, choice.level - (vword)blended, choice.linear);
    }
}

#endif
