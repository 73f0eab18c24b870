#include "analyzer/ge/step.h"

#include "analyzer/base/alloc.h"

ge_step_kind ge_step_kind_of(uint32_t word)
{
    static const uint8_t kinds[GE_OP_COUNT] = {
        [GE_PRIM] = GE_STEP_DRAW,
        [GE_BEZIER] = GE_STEP_DRAW,
        [GE_SPLINE] = GE_STEP_DRAW,
        [GE_BOUNDING_BOX] = GE_STEP_BOX,
        [GE_IMMEDIATE_VERTEX] = GE_STEP_IMMEDIATE,
        [GE_TRANSFER_START] = GE_STEP_TRANSFER,
        [GE_PALETTE_LOAD] = GE_STEP_PALETTE,
    };
    return (ge_step_kind)kinds[ge_op_of(word)];
}

static void add_read(ge_step *step, ge_read_kind kind, uint32_t level, ge_range range)
{
    if (range.size > 0)
        step->reads[step->read_count++] = (ge_read){kind, level, range.address, range.size};
}

static void describe_vertices(ge_step *step)
{
    const ge_regs *regs = &step->state->regs;
    ge_vertices *vertices = &step->vertices;
    *vertices = (ge_vertices){.layout = ge_vertex_layout_of(regs->value[GE_VERTEX_TYPE]),
                              .count = ge_vertex_count_of(step->word)};
    if (vertices->count == 0)
        return;

    vertices->highest = vertices->count - 1;
    uint32_t index_size = vertices->layout.index_size;
    if (index_size != 0) {
        ge_range range = {regs->index_address, vertices->count * index_size};
        add_read(step, GE_READ_INDICES, 0, range);
        vertices->indices = ge_memory_range(step->memory, range.address, range.size);
        if (!vertices->indices)
            return;
        ge_index_bounds(vertices->indices, index_size, vertices->count, &vertices->lowest,
                        &vertices->highest);
    }
    uint32_t stride = vertices->layout.stride;
    add_read(step, GE_READ_VERTICES, 0,
             (ge_range){regs->vertex_address + vertices->lowest * stride,
                        (vertices->highest - vertices->lowest + 1) * stride});
    if (stride > 0)
        vertices->data =
            ge_memory_range(step->memory, regs->vertex_address, (vertices->highest + 1) * stride);
}

static void describe_texture(ge_step *step)
{
    uint32_t levels = ge_regs_sampled_levels(&step->state->regs);
    for (uint32_t i = 0; i < levels; i++) {
        ge_texture_level level = ge_state_texture_level(step->state, i);
        add_read(step, GE_READ_TEXTURE, i, (ge_range){level.address, level.size});
    }
}

void ge_step_describe(ge_step *step, const ge_state *state, ge_memory *memory, uint32_t word)
{
    step->kind = ge_step_kind_of(word);
    step->word = word;
    step->state = state;
    step->memory = memory;
    step->read_count = 0;
    if (step->kind == GE_STEP_DRAW || step->kind == GE_STEP_BOX)
        describe_vertices(step);
    if ((step->kind == GE_STEP_DRAW && step->vertices.count > 0) || step->kind == GE_STEP_IMMEDIATE)
        describe_texture(step);
    if (step->kind == GE_STEP_PALETTE) {
        ge_range range = ge_regs_palette(&state->regs);
        if (state->palette_source != 0)
            range.address = state->palette_source;
        add_read(step, GE_READ_PALETTE, 0, range);
    } else if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer transfer = ge_state_transfer(state);
        add_read(step, GE_READ_TRANSFER, 0, ge_transfer_span(&transfer, &transfer.source));
    }
}

static void load_palette(const ge_step *step, ge_state *state)
{
    const ge_read *read = &step->reads[0];
    uint8_t loaded[GE_PALETTE_BYTES];
    ge_memory_read(step->memory, read->address, loaded, read->size);
    if (memcmp(state->palette, loaded, read->size) != 0)
        ge_op_set_add(&state->changed, GE_PALETTE_LOAD);
    memcpy(state->palette, loaded, read->size);
    state->palette_known = MAX(state->palette_known, read->size);
}

void ge_step_finish(const ge_step *step, ge_state *state)
{
    if (step->kind == GE_STEP_DRAW || step->kind == GE_STEP_BOX)
        ge_regs_advance(&state->regs, &step->vertices.layout, step->vertices.count);
    if (step->kind == GE_STEP_DRAW)
        state->written = state->changed = (ge_op_set){0};
    else if (step->kind == GE_STEP_PALETTE && step->read_count > 0)
        load_palette(step, state);
}
