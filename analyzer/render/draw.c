#include "analyzer/render/draw.h"

#include <stdlib.h>

enum {
    IMMEDIATE_SMOOTH_LINES = 1 << 11,
    IMMEDIATE_SMOOTH_SHADING = 1 << 18,
    IMMEDIATE_CULLED = 1 << 19,
    IMMEDIATE_FRONT_IS_CLOCKWISE = 1 << 20,
    IMMEDIATE_TEXTURED = 1 << 21,
    IMMEDIATE_FOGGED = 1 << 22,
    IMMEDIATE_DITHERED = 1 << 23,
    SCREEN_SPACE_CENTER = 2048 * SUBPIXELS,
};

void geometry_scratch_free(geometry_scratch *scratch)
{
    free(scratch->vertices.items);
    free(scratch->order.items);
}

static ge_primitive topology_of(const ge_step *step)
{
    return ge_bits(step->word, step->kind == GE_STEP_IMMEDIATE ? 8 : 16, 3);
}

/* See render_rounding. A narrow target would turn a colour that is one level off into eight. */
static bool always_rounds_as_psp(const geometry_state *state, const ge_step *step,
                                 draw_switches switches)
{
    if (switches.through && !switches.textured)
        return ge_regs_color_buffer(&step->state->regs).format == GE_FORMAT_8888;
    ge_primitive topology =
        topology_of(step) == GE_CONTINUED ? state->rest.topology : topology_of(step);
    return ge_op_of(step->word) == GE_PRIM && topology <= GE_LINE_STRIP && !switches.smooth_lines;
}

draw_switches draw_switches_of(const geometry_state *state, const ge_step *step,
                               render_rounding rounding)
{
    const ge_regs *regs = &step->state->regs;
    draw_switches switches = pipeline_switches(regs);
    if (step->kind != GE_STEP_IMMEDIATE) {
        switches.psp_rounding =
            rounding == RENDER_ROUNDING_PSP || always_rounds_as_psp(state, step, switches);
        return switches;
    }
    uint32_t flags = topology_of(step) == GE_CONTINUED ? state->immediate_flags : step->word;
    bool drawing = !ge_regs_enabled(regs, GE_CLEAR_MODE);
    return (draw_switches){
        .through = switches.through,
        .textured = drawing && flags & IMMEDIATE_TEXTURED,
        .fogged = drawing && !switches.through && flags & IMMEDIATE_FOGGED,
        .dithered = flags & IMMEDIATE_DITHERED,
        .smooth_lines = flags & IMMEDIATE_SMOOTH_LINES,
        .specular = drawing && !switches.through && ge_regs_enabled(regs, GE_LIGHT_MODE),
        .smooth_shading = drawing && flags & IMMEDIATE_SMOOTH_SHADING,
        .culled = drawing && flags & IMMEDIATE_CULLED,
        .cull_clockwise = !(flags & IMMEDIATE_FRONT_IS_CLOCKWISE),
        .psp_rounding = true,
    };
}

/* Held vertices are dressed as their own draw would have dressed them. */
static void begin_primitive(geometry_state *state, ge_primitive topology)
{
    unfinished *rest = &state->rest;
    if (topology != GE_CONTINUED) {
        rest->topology = topology;
        rest->odd = false;
        rest->count = 0;
    }
    for (uint32_t i = 0; i < rest->count; i++)
        transform_dressed(&state->transformer, &rest->held[i]);
}

/* An immediate vertex is given in screen space, already lit. */
static void run_immediate(geometry_state *state, assembler *a, const ge_step *step,
                          draw_switches switches)
{
    const uint32_t *value = step->state->regs.value;
    /* Programs that reset every register to zero send a point that a PSP does not show. */
    if (ge_argument_of(step->word) == 0 && value[GE_IMMEDIATE_X] == 0 && value[GE_IMMEDIATE_Y] == 0)
        return;
    begin_primitive(state, topology_of(step));
    if (topology_of(step) != GE_CONTINUED)
        state->immediate_flags = step->word;
    state->transformer.switches = switches;

    int32_t place[2];
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t origin =
            switches.through ? SCREEN_SPACE_CENTER : ge_bits(value[GE_SCREEN_OFFSET_X + i], 0, 16);
        place[i] = (int32_t)ge_bits(value[GE_IMMEDIATE_X + i], 0, 16) - (int32_t)origin;
    }
    ge_texture_level level = ge_regs_texture_level(&step->state->regs, 0);
    staged_vertex vertex = {
        .screen =
            {
                .x = place[0],
                .y = place[1],
                .depth = (int32_t)ge_bits(value[GE_IMMEDIATE_Z], 0, 16),
                .color = value[GE_IMMEDIATE_COLOR] | step->word << 24,
                .specular = value[GE_IMMEDIATE_SPECULAR],
                .s = ge_state_float(step->state, GE_IMMEDIATE_S) * (float)level.width,
                .t = ge_state_float(step->state, GE_IMMEDIATE_T) * (float)level.height,
                .q = 1,
                .w = 1,
                .fog = (float)ge_bits(value[GE_IMMEDIATE_FOG], 0, 8) / 255,
            },
        .dressed = true,
    };
    vertex.model = (vec4){(float)place[0] / SUBPIXELS, (float)place[1] / SUBPIXELS,
                          (float)vertex.screen.depth, 0};
    vertex.clip = vertex.model + (vec4){0, 0, 0, 1};
    staged_vertex *order[HELD_VERTICES + 1] = {[HELD_VERTICES] = &vertex};
    assemble(a, &state->rest, order + HELD_VERTICES, 1);
}

/* A draw can overwrite its own indices, so the bounds that the replay found are no guarantee. */
static uint32_t number_within(const ge_vertices *source, uint32_t n)
{
    return MIN(ge_vertex_number(source, n) - source->lowest, source->highest - source->lowest);
}

static void run_primitive(geometry_state *state, geometry_scratch *scratch, const ge_step *step)
{
    const ge_vertices *source = &step->vertices;
    transformer *t = &state->transformer;
    uint32_t count = source->count;
    uint32_t span = source->highest - source->lowest + 1;
    ARRAY_RESERVE(&scratch->vertices, count);
    ARRAY_RESERVE(&scratch->order, HELD_VERTICES + count);
    staged_vertex *staged = scratch->vertices.items;
    staged_vertex **order = scratch->order.items + HELD_VERTICES;

    /* Indices mostly name a few vertices many times over, but can name few of very many. */
    if (span <= count && !scratch->assembler.sink.vertex) {
        transform_stage(t, step->state, ge_vertex_bytes(source, source->lowest), span, staged);
        for (uint32_t n = 0; n < count; n++)
            order[n] = &staged[number_within(source, n)];
    } else {
        for (uint32_t n = 0; n < count; n++) {
            const uint8_t *bytes =
                ge_vertex_bytes(source, source->lowest + number_within(source, n));
            order[n] = &staged[n];
            transform_stage(t, step->state, bytes, 1, order[n]);
        }
    }
    transform_remember(t, order[count - 1]);
    assemble(&scratch->assembler, &state->rest, order, count);
}

void draw_run(geometry_state *state, geometry_scratch *scratch, const ge_step *step,
              draw_switches switches, const assembler_sink *sink, render_stats *stats)
{
    const ge_vertices *source = &step->vertices;
    assembler *a = &scratch->assembler;
    a->transformer = &state->transformer;
    a->sink = *sink;
    a->scissor = render_scissor(&step->state->regs);
    a->stats = stats;
    a->work_left = &state->work_left;
    a->number = 0;

    if (step->kind == GE_STEP_IMMEDIATE) {
        if (spend_work(a->work_left, WORK_PER_VERTEX))
            run_immediate(state, a, step, switches);
    } else if (source->data && source->count > 0 &&
               source->layout.fields[GE_FIELD_POSITION].count &&
               spend_work(a->work_left, (uint64_t)source->count * WORK_PER_VERTEX)) {
        bool is_patch = ge_op_of(step->word) != GE_PRIM;
        begin_primitive(state, is_patch ? GE_TRIANGLES : topology_of(step));
        transform_prepare(&state->transformer, step, switches);
        if (is_patch)
            patch_run(&state->transformer, a, step, scratch->bases);
        else
            run_primitive(state, scratch, step);
    }
    emit_finish(a);
}
