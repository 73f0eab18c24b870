#include "analyzer/render/shortcuts.h"

static bool palette_has_common_bit(const pipeline *p)
{
    if (!p->textured || !ge_format_is_paletted(p->sampler.format))
        return false;
    uint32_t count = p->sampler.format == GE_FORMAT_T4 ? GE_PALETTE_LEVEL_ENTRIES : PALETTE_COLORS;
    uint32_t common = UINT32_MAX;
    for (uint32_t i = 0; i < count && common != 0; i++)
        common &= p->sampler.palette[i];
    return common != 0;
}

/*
 * A wholly transparent fragment changes nothing when it is blended, but dithering then moves its
 * pixel by a step. To save time PPSSPP adds an alpha test where a palette may have such texels, and
 * drops one where it seems not to; it goes by whether any bit is set in every entry.
 */
static clear_dither clear_dither_of(const pipeline *p, bool opaque)
{
    const masked_test *test = &p->alpha_test;
    if (p->psp_rounding || !p->dithered || p->stenciled || !pipeline_blends_over(p))
        return CLEAR_DITHER_AS_TESTED;
    if (test->pass == PASS_ALWAYS)
        return p->depth_write || palette_has_common_bit(p) ? CLEAR_DITHER_AS_TESTED
                                                           : CLEAR_DITHER_NEVER;
    bool drops_only_clear = (test->pass == PASS_GREATER || test->pass == PASS_NOT_EQUAL) &&
                            test->reference == 0 && test->mask == UINT8_MAX &&
                            p->color_test.pass == PASS_ALWAYS;
    return drops_only_clear && opaque && palette_has_common_bit(p) ? CLEAR_DITHER_ALWAYS
                                                                   : CLEAR_DITHER_AS_TESTED;
}

bool shortcuts_choose(pipeline *p, const primitive_group *group)
{
    const sampler *texture = &p->sampler;
    bool opaque = (group->missing_bits & ALPHA_BITS) == 0;
    bool white = p->textured && texture->function == COMBINE_MODULATE && group->missing_bits == 0;
    bool replaced = p->textured && texture->function == COMBINE_REPLACE;
    shortcuts chosen = {
        .texel_only = (white || replaced) && !texture->doubled && (texture->use_alpha || opaque),
        .opaque = opaque && !(p->textured && texture->use_alpha),
        .rounded_samples = !p->psp_rounding && !white,
        .clear_dither = (uint8_t)clear_dither_of(p, opaque),
    };
    bool changed = memcmp(&chosen, &p->shortcuts, sizeof chosen) != 0;
    p->shortcuts = chosen;
    return changed;
}
