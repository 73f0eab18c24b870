/* perf-texture-cache. The model: the cache loads blocks of 16 bytes by 8 rows, its 8 KiB hold a
 * tile of them that is 64 texels wide (128 for 4- and 8-bit texels), and the GE draws row by row.
 */
#include "analyzer/lint/rules/perf.h"
#include "analyzer/render/examine.h"

#include <math.h>

enum {
    CACHE_SIZE = 8192,
    BLOCK_SIZE = GE_SWIZZLE_BYTES * GE_SWIZZLE_ROWS,
    WORTH_A_NOTE = 256, /* misses that one draw could spare: four times what the cache holds */
    MINIFIED = 4,       /* texels for each pixel, from which the next mip level would be used */
};

typedef struct {
    double now, at_best;
} misses;

static uint32_t tile_width(const ge_texture_level *level)
{
    return level->bits <= 8 ? 128 : 64;
}

static double blocks_of(const ge_texture_level *level, double texels)
{
    return texels * level->bits / 8 / BLOCK_SIZE;
}

/* A row that is wider than the tile evicts its own start, so the next loads every block again. */
static misses sprite_misses(lint_context *lint, const ge_texture_level *level)
{
    const render_geometry *geometry = render_examine_geometry(lint->gpu, lint->step);
    render_box bounds = lint->drawn->stats.bounds;
    misses total = {0, 0};
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *sprite = &geometry->primitives[i];
        if (!sprite->sprite || sprite->fate != RENDER_PRIMITIVE_DRAWN)
            continue;
        const render_vertex *a = &geometry->vertices[sprite->vertex[0]];
        const render_vertex *b = &geometry->vertices[sprite->vertex[1]];
        double width = fmin(fabs((double)b->uv[0] - a->uv[0]), level->width);
        double height = fmin(fabs((double)b->uv[1] - a->uv[1]), level->height);
        double rows = fmin(fabs((double)b->screen[1] - a->screen[1]), bounds.bottom - bounds.top);
        if (width <= 2 * tile_width(level) ||
            blocks_of(level, width * height) * BLOCK_SIZE <= CACHE_SIZE)
            continue;
        double across =
            fmin(width * level->bits / 8 / GE_SWIZZLE_BYTES, bounds.right - bounds.left);
        total.now += across * rows;
        total.at_best += across * fmin(rows, ceil(height / GE_SWIZZLE_ROWS));
    }
    return total;
}

/* Each block that is touched loads at least once, and each pixel touches a new one at most. */
static misses minified_misses(const render_stats *stats, const ge_texture_level *level)
{
    double pixels = 0;
    for (size_t fate = 0; fate < RENDER_FRAGMENT_FATES; fate++)
        pixels += (double)stats->fragments[fate];
    double texels_per_pixel = stats->screen_area > 0 ? stats->texel_area / stats->screen_area : 0;
    if (!(texels_per_pixel >= MINIFIED))
        return (misses){0, 0};
    return (misses){fmin(pixels, blocks_of(level, pixels * texels_per_pixel)),
                    blocks_of(level, pixels)};
}

static lint_finding *tally_misses(lint_context *lint, const ge_texture_level *level, misses count,
                                  bool sliced)
{
    if (!(count.now - count.at_best >= WORTH_A_NOTE) || lint_is_accused(lint, &lint->drawn->moment))
        return NULL;
    lint_finding *finding =
        lint_tally(lint, &(lint_claim){.key = sliced, .address = level->address});
    if (!finding)
        return NULL;
    size_t now = lint_measure_add(finding, "cache_misses", (uint64_t)count.now);
    size_t at_best =
        lint_measure_add(finding, "cache_misses_at_best", (uint64_t)ceil(count.at_best));
    lint_say(finding, "%s about %zu texture cache misses (modelled), where %s would cost %zu",
             sliced ? "wide sprites cost" : "minifying without mipmaps costs", now,
             sliced ? "slices" : "mipmaps", at_best);
    lint_cite(lint, finding, "the texture was set by", lint_setter(lint, GE_TEXTURE_ADDRESS_0));
    return finding->draw_count == 1 ? finding : NULL;
}

static void check_sprites(lint_context *lint, const ge_texture_level *level)
{
    const lint_drawn *drawn = lint->drawn;
    bool has_sprites =
        ge_op_of(drawn->word) == GE_PRIM && ge_bits(drawn->word, 16, 3) == GE_SPRITES;
    if (!has_sprites || level->width <= 2 * tile_width(level) ||
        !(blocks_of(level, drawn->stats.texel_area) * BLOCK_SIZE > CACHE_SIZE))
        return;
    lint_finding *finding = tally_misses(lint, level, sprite_misses(lint, level), true);
    if (finding)
        lint_hint(finding, "draw a wide sprite as upright slices, each at most %u texels wide",
                  tile_width(level));
}

static void check_minifying(lint_context *lint, const ge_texture_level *level)
{
    const lint_drawn *drawn = lint->drawn;
    if (ge_regs_sampled_levels(&drawn->regs) > 1)
        return;
    lint_finding *finding = tally_misses(lint, level, minified_misses(&drawn->stats, level), false);
    if (!finding)
        return;
    lint_detail(finding, "draw %u puts %.0f texels of a %ux%u texture into each pixel",
                drawn->moment.draw, drawn->stats.texel_area / drawn->stats.screen_area,
                level->width, level->height);
    bool has_levels = ge_bits(drawn->regs.value[GE_TEXTURE_MODE], 16, 3) > 0;
    lint_hint(finding, "%s",
              has_levels
                  ? "the texture has mip levels: give sceGuTexFilter a MIPMAP filter to use them"
                  : "give the texture mip levels and a MIPMAP filter, or make it smaller");
}

void perf_check_cache(lint_context *lint, void *family)
{
    (void)family;
    const lint_drawn *drawn = lint->drawn;
    if (drawn->stats.texel_area == 0 || ge_regs_sampled_levels(&drawn->regs) == 0)
        return;
    ge_texture_level level = ge_regs_texture_level(&drawn->regs, 0);
    if (level.size <= CACHE_SIZE)
        return;
    if (drawn->finished)
        check_minifying(lint, &level);
    else
        check_sprites(lint, &level);
}
