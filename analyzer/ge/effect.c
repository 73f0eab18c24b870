/* Whether a register has any effect on a draw, an immediate vertex or a transfer. */
#include "analyzer/ge/command_table.h"

enum { MAP_COORDINATES, MAP_MATRIX, MAP_ENVIRONMENT };
enum { LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT };
enum { LEVEL_MODE_SLOPE = 2, FUNCTION_BLEND = 2, FACTOR_FIXED = 10 };

typedef struct {
    const ge_regs *regs;
    uint32_t action;
    uint32_t type; /* of the vertices */
    bool has_vertices, clears, transforms, textures, lights;
} draw_facts;

static uint32_t field(const draw_facts *draw, uint32_t op, unsigned first, unsigned count)
{
    return ge_bits(draw->regs->value[op], first, count);
}

/* Clear mode bypasses every test and all blending. */
static bool stage_runs(const draw_facts *draw, uint32_t enable_op)
{
    return !draw->clears && ge_regs_enabled(draw->regs, enable_op);
}

static bool maps_by(const draw_facts *draw, uint32_t mode)
{
    return draw->textures && draw->transforms && field(draw, GE_TEXTURE_MAP_MODE, 0, 2) == mode;
}

static bool light_is_used(const draw_facts *draw, ge_use use, uint32_t light)
{
    bool shines = draw->lights && ge_regs_enabled(draw->regs, GE_LIGHT_ENABLE_0 + light);
    uint32_t type = field(draw, GE_LIGHT_TYPE_0 + light, 8, 2);
    switch (use) {
    case GE_USED_BY_LIGHT_OR_MAP:
        return shines || (maps_by(draw, MAP_ENVIRONMENT) &&
                          (field(draw, GE_TEXTURE_MAP_LIGHTS, 0, 2) == light ||
                           field(draw, GE_TEXTURE_MAP_LIGHTS, 8, 2) == light));
    case GE_USED_BY_POSITIONAL_LIGHT:
        return shines && type != LIGHT_DIRECTIONAL;
    case GE_USED_BY_SPOTLIGHT:
        return shines && type >= LIGHT_SPOT;
    default:
        return shines;
    }
}

static bool vertex_stage_uses(const draw_facts *draw, ge_use use, uint32_t index)
{
    uint32_t last_morph = ge_bits(draw->type, GE_TYPE_MORPH_COUNT_SHIFT, 3);
    switch (use) {
    case GE_USED_BY_VERTICES:
        return draw->has_vertices;
    case GE_USED_BY_INDICES:
        return draw->has_vertices && ge_bits(draw->type, GE_TYPE_INDEX_SHIFT, 2) != 0;
    case GE_USED_BY_MORPH:
        return draw->has_vertices && last_morph > 0 && index <= last_morph;
    case GE_USED_BY_SKINNING:
        return draw->transforms && ge_bits(draw->type, GE_TYPE_WEIGHT_SHIFT, 2) != 0;
    case GE_USED_BY_TRANSFORM:
        return draw->transforms;
    case GE_USED_BY_PATCH:
        return draw->action == GE_BEZIER || draw->action == GE_SPLINE;
    case GE_USED_BY_NORMALS:
        return draw->lights || maps_by(draw, MAP_MATRIX) || maps_by(draw, MAP_ENVIRONMENT);
    case GE_USED_BY_CULLING:
        return stage_runs(draw, GE_CULL_ENABLE);
    case GE_USED_BY_MATERIAL: /* it is also the colour of a vertex that has none */
        return draw->lights || (draw->has_vertices &&
                                ge_vertex_layout_of(draw->type).fields[GE_FIELD_COLOR].count == 0);
    case GE_USED_BY_LIGHTING:
        return draw->lights;
    default:
        return light_is_used(draw, use, index);
    }
}

static bool texture_stage_uses(const draw_facts *draw, ge_use use, uint32_t index)
{
    switch (use) {
    case GE_USED_BY_LEVEL:
        return index < ge_regs_sampled_levels(draw->regs);
    case GE_USED_BY_PALETTE:
        return ge_format_is_paletted(field(draw, GE_TEXTURE_FORMAT, 0, 4));
    case GE_USED_BY_MAPPING:
        return draw->transforms;
    case GE_USED_BY_COORDINATE_MAP:
        return maps_by(draw, MAP_COORDINATES);
    case GE_USED_BY_MATRIX_MAP:
        return maps_by(draw, MAP_MATRIX);
    case GE_USED_BY_ENVIRONMENT_MAP:
        return maps_by(draw, MAP_ENVIRONMENT);
    case GE_USED_BY_SLOPE:
        return field(draw, GE_TEXTURE_LEVEL_MODE, 0, 2) == LEVEL_MODE_SLOPE;
    case GE_USED_BY_TEXTURE_BLEND:
        return field(draw, GE_TEXTURE_FUNCTION, 0, 3) == FUNCTION_BLEND;
    default:
        return true;
    }
}

static bool pixel_stage_uses(const draw_facts *draw, ge_use use, uint32_t index)
{
    switch (use) {
    case GE_USED_BY_FOG:
        return draw->transforms && stage_runs(draw, GE_FOG_ENABLE);
    case GE_USED_BY_DEPTH_BUFFER:
        return stage_runs(draw, GE_DEPTH_TEST_ENABLE) ||
               (draw->clears && draw->regs->value[GE_CLEAR_MODE] & GE_CLEAR_DEPTH);
    case GE_USED_BY_DEPTH_TEST:
        return stage_runs(draw, GE_DEPTH_TEST_ENABLE);
    case GE_USED_BY_ALPHA_TEST:
        return stage_runs(draw, GE_ALPHA_TEST_ENABLE);
    case GE_USED_BY_COLOR_TEST:
        return stage_runs(draw, GE_COLOR_TEST_ENABLE);
    case GE_USED_BY_STENCIL_TEST:
        return stage_runs(draw, GE_STENCIL_TEST_ENABLE);
    case GE_USED_BY_BLEND:
        return stage_runs(draw, GE_BLEND_ENABLE);
    case GE_USED_BY_FIXED_FACTOR:
        return stage_runs(draw, GE_BLEND_ENABLE) &&
               field(draw, GE_BLEND_MODE, 4 * index, 4) >= FACTOR_FIXED;
    case GE_USED_BY_DITHER:
        return ge_regs_enabled(draw->regs, GE_DITHER_ENABLE);
    default:
        return stage_runs(draw, GE_LOGIC_OP_ENABLE);
    }
}

bool ge_command_has_effect(const ge_state *state, uint32_t action, uint32_t op)
{
    const ge_command_row *row = &ge_command_table[op];
    ge_use use = (ge_use)row->use;
    draw_facts draw = {.regs = &state->regs,
                       .action = ge_op_of(action),
                       .type = state->regs.value[GE_VERTEX_TYPE],
                       .has_vertices = ge_op_of(action) != GE_IMMEDIATE_VERTEX,
                       .clears = ge_regs_enabled(&state->regs, GE_CLEAR_MODE),
                       .textures = ge_regs_sampled_levels(&state->regs) > 0};
    draw.transforms = draw.has_vertices && !ge_bits(draw.type, GE_TYPE_THROUGH_SHIFT, 1);
    draw.lights = draw.transforms && ge_regs_enabled(draw.regs, GE_LIGHTING_ENABLE);

    if (draw.action == GE_TRANSFER_START || use == GE_USED_BY_TRANSFER)
        return draw.action == GE_TRANSFER_START && use == GE_USED_BY_TRANSFER;
    if (use == GE_USED_BY_IMMEDIATE)
        return !draw.has_vertices;
    if (use >= GE_USED_BY_FOG)
        return pixel_stage_uses(&draw, use, row->index);
    if (use >= GE_USED_BY_TEXTURE)
        return draw.textures && texture_stage_uses(&draw, use, row->index);
    if (use >= GE_USED_BY_VERTICES)
        return vertex_stage_uses(&draw, use, row->index);
    return use == GE_USED_ALWAYS || (use == GE_USED_OUTSIDE_CLEAR && !draw.clears);
}
