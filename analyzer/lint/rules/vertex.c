/* The vertex rules: data that is not what, or not where, the vertex type and the count say. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/vertex_family.h"

enum { SEARCHES_PER_FRAME = 24, MAP_BY_COORDINATES = 0, MAP_BY_LIGHTS = 2, SOURCE_COORDINATES = 1 };

uint32_t vertex_room_at(const lint_context *lint, uint32_t address, lint_buffer *buffer)
{
    if (lint->input->kind == TRACE_KIND_PPDMP)
        return 0;
    *buffer = lint_buffer_at(lint->buffers, address);
    bool has_end = buffer->size > 0 && buffer->kind >= LINT_BUFFER_HEAP;
    return has_end ? buffer->address + buffer->size - address : 0;
}

lint_finding *vertex_raise(const vertex_draw *draw, const char *rule, lint_severity severity)
{
    lint_claim claim = {
        .rule = rule,
        .severity = severity,
        .key = draw->sample.type,
        .address = draw->address + draw->sample.first,
        .size = draw->sample.end - draw->sample.first,
    };
    return lint_raise(draw->lint, &claim);
}

static vertex_sample sample_of(const ge_step *step, uint32_t room)
{
    const ge_regs *regs = &step->state->regs;
    const ge_vertices *vertices = &step->vertices;
    bool through = vertices->layout.through;
    bool textured = ge_regs_sampled_levels(regs) > 0;
    uint32_t mapping =
        through ? MAP_BY_COORDINATES : ge_bits(regs->value[GE_TEXTURE_MAP_MODE], 0, 2);
    uint32_t source = ge_bits(regs->value[GE_TEXTURE_MAP_MODE], 8, 2);
    bool maps_coordinates =
        mapping == MAP_BY_COORDINATES || (mapping != MAP_BY_LIGHTS && source == SOURCE_COORDINATES);
    uint32_t primitive = ge_bits(step->word, 16, 3);
    uint32_t end = (vertices->highest + 1) * vertices->layout.stride;
    end = room ? MIN(end, room) : end;
    return (vertex_sample){
        .type = regs->value[GE_VERTEX_TYPE],
        .layout = vertices->layout,
        .bytes = vertices->data,
        .first = MIN(vertices->lowest * vertices->layout.stride, end),
        .end = end,
        .textured = textured && maps_coordinates,
        .lit = !through &&
               (ge_regs_enabled(regs, GE_LIGHTING_ENABLE) || (textured && !maps_coordinates)),
        .has_area =
            ge_op_of(step->word) == GE_PRIM && primitive >= GE_TRIANGLES && primitive <= GE_SPRITES,
    };
}

/* A wrong layout can run past an array's end, and so comes first. */
static bool reads_garbage(const vertex_draw *draw)
{
    vertex_struct_verdict verdict = vertex_check_struct(draw);
    if (verdict == VERTEX_STRUCT_DISAGREES)
        return true;
    if (verdict == VERTEX_STRUCT_UNCLEAR && draw->sample.bytes &&
        (vertex_check_content(draw) || vertex_check_array_size(draw)))
        return true;
    return vertex_check_range(draw);
}

static void check_draw(lint_context *lint, vertex_state *state)
{
    const ge_step *step = lint->step;
    vertex_draw draw = {.lint = lint, .state = state, .address = step->state->regs.vertex_address};
    if (step->vertices.layout.fields[GE_FIELD_POSITION].count == 0)
        return;
    draw.room = vertex_room_at(lint, draw.address, &draw.buffer);
    draw.sample = sample_of(step, draw.room);
    if (vertex_check_count(&draw) || step->vertices.count == 0)
        return;

    uint32_t indices = step->vertices.indices ? step->state->regs.index_address : 0;
    vertex_cleared asked = {draw.address, draw.sample.type, indices, step->vertices.count,
                            state->writes};
    uint32_t slot = (asked.address ^ indices) * 0x9E3779B9U >> 16;
    vertex_cleared *cleared = &state->cleared[slot % VERTEX_CLEARED_ARRAYS];
    if (memcmp(cleared, &asked, sizeof asked) == 0)
        return;
    if (reads_garbage(&draw))
        lint_skip_draw(lint);
    else if (!draw.sample.bytes || !vertex_check_numbers(&draw))
        *cleared = asked;
}

static void follow(lint_context *lint, void *state)
{
    vertex_state *vertices = state;
    if (lint->step->kind != GE_STEP_DRAW) {
        vertices->writes++;
        return;
    }
    if (lint->step->draw == 0)
        vertices->searches_left = SEARCHES_PER_FRAME;
    check_draw(lint, vertices);
}

static const lint_rule rules[] = {
    {.info =
         {
             .name = "vertex-layout",
             .severity = LINT_WARNING,
             .summary = "vertex data is not laid out as its vertex type says",
             .reason =
                 "The GE knows a vertex only by the flags of its type. Fields always come in the "
                 "order weights, texture coordinates, colour, normal, position. Each is aligned "
                 "to its own element size, and the vertex to the largest, just as in a C struct "
                 "that is not packed. A missing flag or a member out of order makes the GE read "
                 "colours as coordinates, and drift further with every vertex.\n\n"
                 "Where `--elf` has debug information on the struct, the rule lays it beside the "
                 "type, and a difference is an error. Otherwise it goes by the stride at which "
                 "the bytes repeat and by values that no program means, and proposes the type "
                 "under which the data makes sense.",
             .wrong =
                 "struct Vertex { float x, y, z; uint32_t color; };\n"
                 "sceGuDrawArray(GU_TRIANGLES, GU_COLOR_8888 | GU_VERTEX_32BITF, 3, NULL, v);\n",
             .right =
                 "struct Vertex { uint32_t color; float x, y, z; };\n"
                 "sceGuDrawArray(GU_TRIANGLES, GU_COLOR_8888 | GU_VERTEX_32BITF, 3, NULL, v);\n",
         }},
    {.info =
         {
             .name = "vertex-invalid",
             .severity = LINT_WARNING,
             .summary = "a vertex's position is infinite or not a number",
             .reason =
                 "The GE's floats have no special values: it takes an infinity or a NaN as a huge "
                 "number. The vertex lands outside the guard band, and every triangle that uses "
                 "it is dropped or flung across the screen. Only vertices that the draw uses are "
                 "looked at.",
             .wrong = "float length = sqrtf(dx * dx + dy * dy);\n"
                      "v->x = x + dy / length;\n",
             .right = "float length = sqrtf(dx * dx + dy * dy);\n"
                      "v->x = length > 0 ? x + dy / length : x;\n",
         }},
    {.info =
         {
             .name = "vertex-range",
             .severity = LINT_ERROR,
             .needs = LINT_NEEDS_ADDRESSES | LINT_NEEDS_EXTENTS,
             .summary = "a draw reads vertices or indices past the end of their array",
             .reason =
                 "The count of `sceGuDrawArray` is in vertices, or in indices if there are any, "
                 "and has 16 bits. The GE checks neither it nor the indices, and draws whatever "
                 "follows the array. In an emulator that is often zeros, which draw nothing.\n\n"
                 "An array's end is known from its symbol, the allocator, `sceGuGetMemory` or a "
                 "named buffer.",
             .wrong = "sceGuDrawArray(GU_TRIANGLES, type, sizeof vertices, NULL, vertices);\n",
             .right = "int count = sizeof vertices / sizeof vertices[0];\n"
                      "sceGuDrawArray(GU_TRIANGLES, type, count, NULL, vertices);\n",
         }},
};

const lint_family lint_vertex_family = {
    .title = "Vertices",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(vertex_state),
    .occasions = LINT_ON(GE_STEP_DRAW) | LINT_ON(GE_STEP_WRITE) | LINT_ON(GE_STEP_TRANSFER),
    .follow = follow,
};
