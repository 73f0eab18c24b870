#include "analyzer/base/alloc.h"
#include "analyzer/ge/replay.h"
#include "analyzer/ge/texture.h"
#include "analyzer/render/render.h"
#include "tests/heuristics/experiment.h"

#include <stdlib.h>
#include <xxhash.h>

enum { FEWEST_VERTICES = 12, DIFFERING_PART = 10 };

typedef struct {
    uint64_t identity; /* of its bytes, size and format */
    bool readings_differ, found, accused;
} seen_texture;

typedef ARRAY(seen_texture) seen_textures;

static uint8_t byte_at(const ge_texture *texture, uint32_t offset)
{
    return offset < texture->size ? texture->bytes[offset] : 0;
}

static bool readings_differ(const ge_texture *texture)
{
    const ge_texture_level *level = &texture->level;
    uint32_t row_bytes = level->stride * level->bits / 8;
    uint32_t columns = (MIN(level->width, GE_TEXTURE_MAX_SIDE) * level->bits + 7) / 8;
    uint32_t rows = MIN(level->height, GE_TEXTURE_MAX_SIDE);
    uint32_t differing = 0;
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < columns; x++)
            differing += byte_at(texture, y * row_bytes + x) !=
                         byte_at(texture, ge_swizzled_offset(x, y, row_bytes));
    }
    return differing * DIFFERING_PART >= rows * columns;
}

static seen_texture *find_or_add(seen_textures *seen, const ge_texture *texture)
{
    const ge_texture_level *level = &texture->level;
    uint64_t shape = (uint64_t)level->width << 40 | (uint64_t)level->height << 20 |
                     level->stride << 4 | level->format;
    uint64_t identity =
        XXH3_64bits_withSeed(texture->bytes, MIN(level->size, texture->size), shape);
    for (size_t i = 0; i < seen->count; i++) {
        if (seen->items[i].identity == identity)
            return &seen->items[i];
    }
    seen_texture *added = ARRAY_PUSH(seen);
    *added = (seen_texture){identity, readings_differ(texture), false, false};
    return added;
}

/* The frame is drawn, so that textures which are render targets have their pixels. */
static bool list_textures(const frame *opened, const bool *found, const bool *accused,
                          seen_textures *seen, failure *why)
{
    ge_replay *replay = ge_replay_new(opened->original, (ge_replay_options){0});
    renderer *gpu = render_new((render_options){.threads = 1});
    bool rendered = true;
    for (const ge_step *step; rendered && (step = ge_replay_next(replay)) != NULL;) {
        if (step->kind == GE_STEP_DRAW && ge_regs_sampled_levels(&step->state->regs) > 0) {
            ge_texture texture = ge_texture_of(step->state, step->memory, 0);
            if (texture.bytes && texture.level.bits && !ge_format_is_dxt(texture.level.format)) {
                render_flush(gpu);
                seen_texture *entry = find_or_add(seen, &texture);
                entry->found |= found[step->draw];
                entry->accused |= accused[step->draw];
            }
        }
        rendered = render_step(gpu, step, NULL, why);
    }
    render_free(gpu);
    ge_replay_free(replay);
    return rendered;
}

bool experiment_swizzle(const frame *opened, tally *counted, failure *why)
{
    command_edit flip = {GE_TEXTURE_MODE, 0, GE_TEXTURE_MODE_SWIZZLED};
    lint_result *edited = frame_lint_edited(opened, flip, why);
    if (!edited)
        return false;
    bool *found = accused_draws(opened, edited, "swizzle-", "swizzle-");
    bool *accused = accused_draws(opened, opened->findings, "swizzle-", "texture-");
    seen_textures seen = {0};
    bool listed = list_textures(opened, found, accused, &seen, why);
    for (size_t i = 0; i < seen.count; i++) {
        counted->tried += seen.items[i].readings_differ;
        counted->found += seen.items[i].readings_differ && seen.items[i].found;
        counted->accused += seen.items[i].accused;
    }
    free(seen.items);
    free(found);
    free(accused);
    lint_result_free(edited);
    return listed;
}

bool experiment_vertex(const frame *opened, command_edit edit, tally *counted, failure *why)
{
    lint_result *edited = frame_lint_edited(opened, edit, why);
    if (!edited)
        return false;
    bool *found = accused_draws(opened, edited, "vertex-layout", "vertex-layout");
    bool *accused = accused_draws(opened, opened->findings, "vertex-", "vertex-");
    ge_replay *replay = ge_replay_new(opened->original, (ge_replay_options){0});
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        if (step->kind != GE_STEP_DRAW)
            continue;
        uint32_t type = edited_argument(edit, step->state->regs.value[GE_VERTEX_TYPE]);
        bool counts = step->vertices.count >= FEWEST_VERTICES &&
                      ge_vertex_layout_of(type).stride != step->vertices.layout.stride;
        counted->tried += counts;
        counted->found += counts && found[step->draw];
        counted->accused += accused[step->draw];
    }
    ge_replay_free(replay);
    free(found);
    free(accused);
    lint_result_free(edited);
    return true;
}
