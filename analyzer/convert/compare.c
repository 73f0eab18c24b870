#include "analyzer/convert/compare.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/listing.h"
#include "analyzer/ge/vertex.h"
#include "analyzer/render/examine.h"

#include <inttypes.h>
#include <stdlib.h>

static bool command_differs(const ge_step *steps[2], difference *found)
{
    bool acts[2] = {steps[0] && ge_step_is_action(steps[0]),
                    steps[1] && ge_step_is_action(steps[1])};
    if (acts[0] && acts[1] ? steps[0]->word == steps[1]->word
                           : acts[0] == acts[1] && !steps[0] == !steps[1])
        return false;
    found->kind = "command";
    text_add(&found->what, "the command");
    for (int side = 0; side < 2; side++) {
        if (acts[side]) {
            text_add(&found->sides[side], "%s ", ge_command_name(ge_op_of(steps[side]->word)));
            ge_command_describe(&found->sides[side], steps[side]->state, steps[side]->word);
        } else {
            text_add(&found->sides[side], "the %s has ended", steps[side] ? "frame" : "file");
        }
    }
    return true;
}

/* The part of a register that says more than where data lies. */
static uint32_t meaning_of(const ge_state *state, uint32_t op)
{
    bool is_level_address = op >= GE_TEXTURE_ADDRESS_0 && op < GE_TEXTURE_WIDTH_0;
    bool is_level_width = op >= GE_TEXTURE_WIDTH_0 && op < GE_TEXTURE_WIDTH_0 + GE_LEVEL_COUNT;
    if (is_level_address || op == GE_VERTEX_ADDRESS || op == GE_INDEX_ADDRESS ||
        op == GE_PALETTE_ADDRESS || op == GE_PALETTE_ADDRESS_HIGH || op == GE_PALETTE_LOAD ||
        op == GE_TRANSFER_SOURCE)
        return 0;
    return ge_bits(state->regs.value[op], 0,
                   is_level_width || op == GE_TRANSFER_SOURCE_WIDTH ? 16 : 24);
}

static bool register_differs(const ge_step *steps[2], difference *found)
{
    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        if (meaning_of(steps[0]->state, op) == meaning_of(steps[1]->state, op) ||
            ge_command_topic(op) == GE_TOPIC_NONE ||
            !ge_command_has_effect(steps[0]->state, steps[0]->word, op) ||
            !ge_command_has_effect(steps[1]->state, steps[1]->word, op))
            continue;
        found->kind = "register";
        text_add(&found->what, "%s", ge_command_name(op));
        for (int side = 0; side < 2; side++) {
            ge_register_describe(&found->sides[side], steps[side]->state, op);
            text_add(&found->sides[side], " (0x%06" PRIx32 ")", steps[side]->state->regs.value[op]);
        }
        return true;
    }
    return false;
}

static bool matrix_differs(const ge_step *steps[2], difference *found)
{
    for (uint32_t i = 0; i < GE_NAMED_MATRIX_COUNT; i++) {
        ge_listing_entry entries[2] = {
            {.matrix = ge_matrix_at(steps[0]->state, steps[0]->word, i)},
            {.matrix = ge_matrix_at(steps[1]->state, steps[1]->word, i)}};
        const ge_named_matrix *matrix = &entries[0].matrix;
        if (!matrix->has_effect ||
            memcmp((const uint8_t *)matrix->values, (const uint8_t *)entries[1].matrix.values,
                   sizeof(float) * 4 * matrix->rows) == 0)
            continue;
        found->kind = "matrix";
        text_add(&found->what, "the %s matrix", matrix->name);
        for (int side = 0; side < 2; side++)
            ge_listing_describe(&found->sides[side], &entries[side], steps[side]->state);
        return true;
    }
    return false;
}

static void describe_field(text *out, const ge_vertex_layout *layout, const uint8_t *bytes,
                           ge_field field)
{
    for (uint32_t i = 0; i < layout->fields[field].count; i++) {
        double value = ge_vertex_element(layout, bytes, field, i);
        if (field == GE_FIELD_COLOR)
            text_add(out, "0x%08" PRIx32, (uint32_t)value);
        else
            text_add(out, "%s%.9g", i > 0 ? " " : "", value);
    }
}

static bool target_differs(const ge_vertex_layout *layout, const uint8_t *bytes[2], uint32_t n,
                           difference *found)
{
    static const char *const names[GE_FIELD_COUNT] = {"weights", "texture coordinates", "color",
                                                      "normal", "position"};
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++) {
        ge_field_layout at = layout->fields[field];
        if (memcmp(bytes[0] + at.offset, bytes[1] + at.offset,
                   (size_t)at.element_size * at.count) == 0)
            continue;
        found->kind = "vertices";
        text_add(&found->what, "the %s of vertex %" PRIu32, names[field], n);
        for (int side = 0; side < 2; side++)
            describe_field(&found->sides[side], layout, bytes[side], field);
        return true;
    }
    return false;
}

static bool vertices_differ(const ge_step *steps[2], difference *found)
{
    const ge_vertices *sides[2] = {&steps[0]->vertices, &steps[1]->vertices};
    const ge_vertex_layout *layout = &sides[0]->layout;
    if (!sides[0]->data != !sides[1]->data) {
        found->kind = "vertices";
        text_add(&found->what, "the vertices");
        for (int side = 0; side < 2; side++)
            text_add(&found->sides[side], "%s",
                     sides[side]->data ? "in memory" : "not in any memory");
        return true;
    }
    for (uint32_t n = 0; sides[0]->data && n < sides[0]->count; n++) {
        for (uint32_t at = 0; at < layout->stride; at += layout->morph_size) {
            const uint8_t *bytes[2] = {
                ge_vertex_bytes(sides[0], ge_vertex_number(sides[0], n)) + at,
                ge_vertex_bytes(sides[1], ge_vertex_number(sides[1], n)) + at};
            if (target_differs(layout, bytes, n, found))
                return true;
        }
    }
    return false;
}

static bool stored_alike(const ge_texture textures[2])
{
    uint32_t size = MIN(textures[0].size, textures[0].level.size);
    if (size != MIN(textures[1].size, textures[1].level.size) ||
        (size > 0 && memcmp(textures[0].bytes, textures[1].bytes, size) != 0))
        return false;
    return !ge_format_is_paletted(textures[0].level.format) ||
           memcmp(textures[0].palette.bytes, textures[1].palette.bytes, GE_PALETTE_BYTES) == 0;
}

static bool sampled_differ(const ge_texture textures[2], const render_sampled_level *sampled,
                           uint32_t level, difference *found)
{
    for (uint32_t i = 0; sampled->count > 0 && i < sampled->width * sampled->height; i++) {
        uint32_t x = i % sampled->width;
        uint32_t y = i / sampled->width;
        if (!sampled->sampled[i] ||
            ge_texture_color(&textures[0], x, y) == ge_texture_color(&textures[1], x, y))
            continue;
        bool same_index =
            ge_texture_value(&textures[0], x, y) == ge_texture_value(&textures[1], x, y);
        found->kind = same_index ? "palette" : "texture";
        text_add(&found->what, "%stexel (%" PRIu32 ", %" PRIu32 ") of level %" PRIu32,
                 same_index ? "the palette entry for " : "", x, y, level);
        for (int side = 0; side < 2; side++)
            text_add(&found->sides[side], "0x%08" PRIx32, ge_texture_color(&textures[side], x, y));
        return true;
    }
    return false;
}

static bool texture_differs(renderer *gpu, const ge_step *steps[2], difference *found)
{
    const render_measurement *measured = NULL;
    for (uint32_t level = 0; level < ge_regs_sampled_levels(&steps[0]->state->regs); level++) {
        ge_texture textures[2] = {ge_texture_of(steps[0]->state, steps[0]->memory, level),
                                  ge_texture_of(steps[1]->state, steps[1]->memory, level)};
        if (stored_alike(textures))
            continue;
        if (!measured)
            measured = render_measure(gpu, steps[0], RENDER_MEASURE_TEXELS);
        if (sampled_differ(textures, &measured->levels[level], level, found))
            return true;
    }
    return false;
}

static bool transfer_differs(const ge_step *steps[2], difference *found)
{
    enum { MAX_ROW_BYTES = 1024 * 4 };
    ge_transfer transfer = ge_state_transfer(steps[0]->state);
    uint8_t rows[2][MAX_ROW_BYTES];
    uint32_t size = transfer.width * transfer.pixel_size;
    for (uint32_t y = 0; y < transfer.height; y++) {
        for (int side = 0; side < 2; side++)
            ge_memory_read(steps[side]->memory,
                           steps[side]->reads[0].address +
                               y * transfer.source.stride * transfer.pixel_size,
                           rows[side], size);
        uint32_t at = 0;
        while (at < size && rows[0][at] == rows[1][at])
            at++;
        if (at == size)
            continue;
        found->kind = "transfer";
        text_add(&found->what, "byte %" PRIu32 " of row %" PRIu32 " of the copied image", at, y);
        for (int side = 0; side < 2; side++)
            text_add(&found->sides[side], "0x%02x", rows[side][at]);
        return true;
    }
    return false;
}

bool compare_steps(playback plays[2], difference *found)
{
    const ge_step *steps[2] = {plays[0].step, plays[1].step};
    if (command_differs(steps, found))
        return true;
    if (!steps[0] || !steps[1] || !ge_step_is_action(steps[0]))
        return false;
    if (register_differs(steps, found) || matrix_differs(steps, found))
        return true;
    if (steps[0]->kind == GE_STEP_TRANSFER)
        return transfer_differs(steps, found);
    if (steps[0]->kind == GE_STEP_DRAW && vertices_differ(steps, found))
        return true;
    return texture_differs(plays[0].gpu, steps, found);
}

void difference_free(difference *found)
{
    free(found->what.bytes);
    free(found->sides[0].bytes);
    free(found->sides[1].bytes);
}
