#include "analyzer/render/transform.h"

#include "analyzer/render/float24.h"

#define SCREEN_SPACE 4096.0F
#define EMULATOR_BIAS 0.375F
#define DEPTH_TOLERANCE (1 + 0x1p-15F)

/* The GE has no infinity and no NaN: their bit patterns are just very large numbers. */
static float fog_term(const ge_state *state, uint32_t op, float large)
{
    float value = ge_state_float(state, op);
    return isfinite(value) ? value : copysignf(large, value);
}

static void prepare_mapping(transformer *t, const ge_state *state)
{
    const uint32_t *value = state->regs.value;
    uint32_t mode = ge_bits(value[GE_TEXTURE_MAP_MODE], 0, 2);
    t->map = mode > MAP_ENVIRONMENT ? MAP_UV : mode;
    t->source = ge_bits(value[GE_TEXTURE_MAP_MODE], 8, 2);
    t->uv_scale = (vec4){ge_state_float(state, GE_TEXTURE_SCALE_U),
                         ge_state_float(state, GE_TEXTURE_SCALE_V), 0, 0};
    t->uv_offset = (vec4){ge_state_float(state, GE_TEXTURE_OFFSET_U),
                          ge_state_float(state, GE_TEXTURE_OFFSET_V), 1, 0};
    if (t->map == MAP_MATRIX)
        t->texture_matrix = mat4_of4x3(state->texture_matrix);
    for (uint32_t i = 0; t->map == MAP_ENVIRONMENT && i < 2; i++) {
        uint32_t n = ge_bits(value[GE_TEXTURE_MAP_LIGHTS], 8 * i, 2);
        t->map_lights[i] = vec4_unit(lighting_vector(state, GE_LIGHT_POSITION_0 + 3 * n));
    }
}

static bool uses_depth(const ge_regs *regs)
{
    if (ge_regs_enabled(regs, GE_CLEAR_MODE))
        return regs->value[GE_CLEAR_MODE] & GE_CLEAR_DEPTH;
    return ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE) &&
           (ge_bits(regs->value[GE_DEPTH_TEST], 0, 3) != PASS_ALWAYS ||
            !ge_regs_enabled(regs, GE_DEPTH_WRITE_MASK));
}

void transform_prepare(transformer *t, const ge_step *step, draw_switches switches)
{
    const ge_state *state = step->state;
    const uint32_t *value = state->regs.value;
    t->layout = step->vertices.layout;
    t->switches = switches;
    t->has_color = t->layout.fields[GE_FIELD_COLOR].count != 0;
    t->material_color = value[GE_MATERIAL_AMBIENT] | value[GE_MATERIAL_ALPHA] << 24;
    uint32_t size = value[GE_TEXTURE_SIZE_0];
    t->texture_size =
        (vec4){(float)(1U << ge_bits(size, 0, 4)), (float)(1U << ge_bits(size, 8, 4)), 1, 1};
    t->mipmapped = ge_regs_sampled_levels(&state->regs) > 1;
    t->depth_used = uses_depth(&state->regs);
    if (switches.through)
        return;

    t->clipping = ge_regs_enabled(&state->regs, GE_CLIP_ENABLE);
    t->world = mat4_of4x3(state->world);
    mat4 view = mat4_of4x3(state->view);
    mat4 projection;
    memcpy(&projection, state->projection, sizeof projection);
    t->to_view = mat4_then(&t->world, &view);
    t->to_clip = mat4_then(&t->to_view, &projection);
    if (switches.psp_rounding) {
        mat4 to_view = float24_then(&t->world, &view);
        t->to_clip = float24_then(&to_view, &projection);
    }
    t->viewport_scale = lighting_vector(state, GE_VIEWPORT_SCALE_X);
    t->viewport_center = lighting_vector(state, GE_VIEWPORT_CENTER_X);
    t->screen_offset = (ivec4){(int32_t)ge_bits(value[GE_SCREEN_OFFSET_X], 0, 16),
                               (int32_t)ge_bits(value[GE_SCREEN_OFFSET_Y], 0, 16), 0, 0};
    t->normal_sign = ge_regs_enabled(&state->regs, GE_REVERSE_NORMALS) ? -1 : 1;
    t->fog_end = fog_term(state, GE_FOG_END, 0x1p100F);
    t->fog_scale = fog_term(state, GE_FOG_SCALE, 0x1p18F);
    prepare_mapping(t, state);
    t->lit = ge_regs_enabled(&state->regs, GE_LIGHTING_ENABLE);
    if (t->lit)
        lighting_decode(&t->lighting, state);
}

static uint32_t flags_of(const transformer *t, vec4 clip, vec4 screen)
{
    float z = clip[2];
    float w = clip[3];
    if (isnan(clip[0] + clip[1] + z + w))
        return VERTEX_INVALID;
    uint32_t flags = (z < -w ? VERTEX_BEHIND_NEAR : 0) | (w < 0 ? VERTEX_BEHIND_EYE : 0) |
                     (z / w >= DEPTH_TOLERANCE ? VERTEX_TOO_FAR : 0) |
                     (z / w <= -DEPTH_TOLERANCE ? VERTEX_TOO_NEAR : 0);
    bool in_space =
        screen[0] >= 0 && screen[0] < SCREEN_SPACE && screen[1] >= 0 && screen[1] < SCREEN_SPACE;
    /* Where a vertex is to be clipped away, only the cut has to fit. */
    if (!in_space && !(t->clipping && flags & VERTEX_BEHIND_NEAR))
        flags |= VERTEX_OFF_SCREEN_SPACE;
    if (!t->clipping && !(screen[2] >= 0 && screen[2] < DEPTH_MAX + 1))
        flags |= VERTEX_OFF_DEPTH;
    return flags;
}

static inline void project(const transformer *t, staged_vertex *v)
{
    const vec4 units = {SUBPIXELS, SUBPIXELS, 1, 0};
    const vec4 last = {SUBPIXEL_LIMIT, SUBPIXEL_LIMIT, DEPTH_MAX, 0};
    vec4 clip = v->clip;
    vec4 offset = clip * t->viewport_scale / clip[3];
    vec4 screen = offset + t->viewport_center;
    vec4 scaled = screen * units + (vec4){EMULATOR_BIAS, EMULATOR_BIAS, 0, 0};
    if (t->switches.psp_rounding) {
        /* The GE's adder drops the bits below a subpixel first, and so rounds toward the centre. */
        offset =
            float24_cut(float24_cut(clip * float24_cut(1 / vec4_all(clip[3]))) * t->viewport_scale);
        vec4 whole = vec4_whole(vec4_clamp(offset * units, vec4_all(-0x1p30F), vec4_all(0x1p30F)));
        scaled = vec4_choose((ivec4){-1, -1, 0, 0}, whole + t->viewport_center * units, scaled);
    }
    vec4 inside = vec4_clamp(scaled, vec4_all(0), last);
    ivec4 place = vec4_to_ints(inside) - t->screen_offset;
    v->screen.x = place[0];
    v->screen.y = place[1];
    v->screen.depth = place[2];
    v->screen.w = clip[3];
    /* Nearly every vertex is well inside everything, and one test shows it. */
    ivec4 unusual = inside != scaled;
    bool plain = !(unusual[0] | unusual[1] | unusual[2]) && fabsf(clip[2]) <= clip[3];
    v->flags = plain ? 0 : flags_of(t, clip, screen);
}

void transform_project(const transformer *t, staged_vertex *v)
{
    project(t, v);
}

static inline vec4 clip_of(const transformer *t, vec4 model)
{
    if (t->switches.psp_rounding)
        return float24_apply(&t->to_clip, model + (vec4){0, 0, 0, 1});
    return mat4_point(&t->to_clip, model);
}

static void place_through(staged_vertex *v)
{
    const float far = 0x1p20F;
    vec4 scaled = v->model * (vec4){SUBPIXELS, SUBPIXELS, 1, 0};
    ivec4 place =
        vec4_to_ints(vec4_clamp(scaled, (vec4){-far, -far, 0, 0}, (vec4){far, far, DEPTH_MAX, 0}));
    v->clip = v->model + (vec4){0, 0, 0, 1};
    v->dressed = false;
    v->screen.x = place[0];
    v->screen.y = place[1];
    v->screen.depth = place[2];
    v->screen.w = 1;
    v->flags = isnan(v->model[0]) || isnan(v->model[1]) ? VERTEX_INVALID : 0;
}

static inline void place(const transformer *t, staged_vertex *v)
{
    v->dressed = false;
    v->clip = clip_of(t, v->model);
    project(t, v);
    /* Shipped games leave NaN in a z that they have no use for, and count on being drawn. */
    if (v->flags & VERTEX_INVALID && !isfinite(v->model[2])) {
        v->model[2] = 0;
        v->clip = clip_of(t, v->model);
        transform_project(t, v);
    }
}

void transform_place(const transformer *t, staged_vertex *vertices, uint32_t count)
{
    for (staged_vertex *v = vertices; v < vertices + count; v++) {
        v->bytes = NULL;
        if (t->switches.through)
            place_through(v);
        else
            place(t, v);
    }
}

static void decode_whole(const transformer *t, const ge_state *state, const uint8_t *bytes,
                         staged_vertex *out)
{
    const ge_field_layout *fields = t->layout.fields;
    ge_vertex vertex;
    ge_vertex_decode(&t->layout, state, bytes, &vertex);
    ge_vertex_skin(&t->layout, state, &vertex);
    const float *uv = fields[GE_FIELD_TEXTURE].count ? vertex.uv : t->last_uv;
    out->model = vec4_of3(vertex.position);
    out->normal = fields[GE_FIELD_NORMAL].count ? vec4_of3(vertex.normal) : t->last_normal;
    out->screen.color = t->has_color ? vertex.color : t->material_color;
    out->screen.s = uv[0];
    out->screen.t = uv[1];
}

void transform_stage(const transformer *t, const ge_state *state, const uint8_t *bytes,
                     uint32_t count, staged_vertex *out)
{
    const ge_vertex_layout *layout = &t->layout;
    if (layout->through || layout->morph_count > 1 || layout->fields[GE_FIELD_WEIGHTS].count) {
        for (uint32_t i = 0; i < count; i++)
            decode_whole(t, state, bytes + i * layout->stride, &out[i]);
        transform_place(t, out, count);
        return;
    }
    for (staged_vertex *v = out; v < out + count; v++, bytes += layout->stride) {
        float position[3];
        ge_vertex_read_signed(layout->fields[GE_FIELD_POSITION], bytes, position);
        v->model = vec4_of3(position);
        v->bytes = bytes;
        place(t, v);
    }
}

static inline void load(const transformer *t, staged_vertex *v)
{
    const ge_field_layout *fields = t->layout.fields;
    float uv[2] = {t->last_uv[0], t->last_uv[1]};
    if (fields[GE_FIELD_TEXTURE].count)
        ge_vertex_read_unsigned(fields[GE_FIELD_TEXTURE], v->bytes, 2, uv);
    v->screen.s = uv[0];
    v->screen.t = uv[1];
    v->screen.color = t->has_color ? ge_vertex_read_color(&t->layout, v->bytes) : t->material_color;
    v->normal = t->last_normal;
    if (fields[GE_FIELD_NORMAL].count) {
        float normal[3];
        ge_vertex_read_signed(fields[GE_FIELD_NORMAL], v->bytes, normal);
        v->normal = vec4_of3(normal);
    }
    v->bytes = NULL;
}

void transform_load(const transformer *t, staged_vertex *v)
{
    if (v->bytes)
        load(t, v);
}

void transform_remember(transformer *t, staged_vertex *last)
{
    transform_load(t, last);
    t->last_normal = last->normal;
    if (t->switches.textured) {
        t->last_uv[0] = last->screen.s;
        t->last_uv[1] = last->screen.t;
    }
}

static vec4 mapped(const transformer *t, const staged_vertex *v, vec4 world_normal)
{
    vec4 uv = {v->screen.s, v->screen.t, 0, 0};
    if (t->map == MAP_UV)
        return t->layout.fields[GE_FIELD_TEXTURE].count ? uv * t->uv_scale + t->uv_offset
                                                        : uv + (vec4){0, 0, 1, 0};
    if (t->map == MAP_ENVIRONMENT)
        return (vec4){(vec4_dot3(t->map_lights[0], world_normal) + 1) / 2,
                      (vec4_dot3(t->map_lights[1], world_normal) + 1) / 2, 1, 0};
    vec4 source = t->source == SOURCE_POSITION ? v->model
                  : t->source == SOURCE_UV     ? uv
                                               : v->normal * t->normal_sign;
    if (t->source == SOURCE_UNIT_NORMAL)
        source /= sqrtf(vec4_dot3(source, source));
    return mat4_point(&t->texture_matrix, source);
}

void transform_dress(const transformer *t, staged_vertex *v)
{
    screen_vertex *out = &v->screen;
    if (v->bytes)
        load(t, v);
    v->dressed = true;
    out->specular = 0;
    out->q = 1;
    out->fog = 1;
    if (t->switches.through)
        return;

    vec4 normal = {0};
    if ((t->lit && t->lighting.needs_normal) || t->map == MAP_ENVIRONMENT)
        normal = vec4_unit(mat4_direction(&t->world, v->normal * t->normal_sign));
    if (t->switches.textured) {
        vec4 stq = mapped(t, v, normal) * t->texture_size;
        out->s = stq[0];
        out->t = stq[1];
        out->q = stq[2];
    }
    if (t->switches.fogged) {
        const float thick = 0x1p20F;
        float fog = (mat4_point(&t->to_view, v->model)[2] + t->fog_end) * t->fog_scale;
        out->fog = fog > thick ? thick : fog > -thick ? fog : -thick;
    }
    if (t->lit) {
        vec4 position = t->lighting.needs_position ? mat4_point(&t->world, v->model) : v->model;
        lit_colors lit =
            lighting_apply(&t->lighting, position, normal, t->has_color ? &out->color : NULL);
        out->color = lit.color;
        out->specular = lit.specular;
    }
}
