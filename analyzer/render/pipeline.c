#include "analyzer/render/pipeline.h"

#include "analyzer/base/alloc.h"
#include "analyzer/render/primitive.h"

enum {
    FILTER_LINEAR_MINIFY = 1 << 0,
    FILTER_LINEAR_LEVELS = 1 << 1,
    FILTER_LINEAR_MAGNIFY = 1 << 8,
    WRAP_CLAMP_U = 1 << 0,
    WRAP_CLAMP_V = 1 << 8,
    FUNCTION_USE_ALPHA = 1 << 8,
    FUNCTION_DOUBLED = 1 << 16,
    TEXEL_PARTS = 256,
};

render_box render_scissor(const ge_regs *regs)
{
    uint32_t first = regs->value[GE_SCISSOR_MIN];
    uint32_t last = regs->value[GE_SCISSOR_MAX];
    uint32_t region = regs->value[GE_REGION_MAX];
    return (render_box){
        (int32_t)ge_bits(first, 0, 10),
        (int32_t)ge_bits(first, 10, 10),
        (int32_t)MIN(ge_bits(last, 0, 10), ge_bits(region, 0, 10)) + 1,
        (int32_t)MIN(ge_bits(last, 10, 10), ge_bits(region, 10, 10)) + 1,
    };
}

draw_switches pipeline_switches(const ge_regs *regs)
{
    bool through = ge_bits(regs->value[GE_VERTEX_TYPE], GE_TYPE_THROUGH_SHIFT, 1);
    bool drawing = !ge_regs_enabled(regs, GE_CLEAR_MODE);
    return (draw_switches){
        .through = through,
        .textured = drawing && ge_regs_enabled(regs, GE_TEXTURE_ENABLE),
        .fogged = drawing && !through && ge_regs_enabled(regs, GE_FOG_ENABLE),
        .dithered = ge_regs_enabled(regs, GE_DITHER_ENABLE),
        .smooth_lines = ge_regs_enabled(regs, GE_ANTIALIAS_ENABLE),
        .specular = drawing && !through && ge_regs_enabled(regs, GE_LIGHTING_ENABLE) &&
                    ge_regs_enabled(regs, GE_LIGHT_MODE),
        .smooth_shading = drawing && ge_regs_enabled(regs, GE_SHADE_MODEL),
        .culled = drawing && ge_regs_enabled(regs, GE_CULL_ENABLE),
        .cull_clockwise = !ge_regs_enabled(regs, GE_FRONT_FACE),
    };
}

static uint32_t float_bits(float value)
{
    return bytes_u32(&value);
}

static void place_level(mip_levels *levels, uint32_t n, uint32_t address, ge_memory *memory)
{
    static const uint8_t nothing[GE_MEMORY_SLACK];
    if (ge_address_is_vram(address)) {
        levels->memory[n] = ge_memory_vram(memory);
        levels->start[n] = address & VRAM_MASK;
        levels->wrap[n] = VRAM_MASK;
        levels->limit[n] = VRAM_MASK;
        return;
    }
    /* Whatever is past the end of memory reads as the slack there. */
    const uint8_t *bytes = ge_memory_at(memory, address, &levels->limit[n]);
    levels->memory[n] = bytes ? bytes : nothing;
    levels->wrap[n] = INT32_MAX;
}

/* Levels in one region of memory can share a base, and so be read by one vector instruction. */
static bool share_memory(mip_levels *levels, uint32_t count)
{
    uint32_t lowest = 0;
    for (uint32_t n = 1; n < count; n++) {
        if (levels->memory[n] + levels->limit[n] != levels->memory[0] + levels->limit[0])
            return false;
        lowest = levels->limit[n] > levels->limit[lowest] ? n : lowest;
    }
    const uint8_t *memory = levels->memory[lowest];
    uint32_t limit = levels->limit[lowest];
    for (uint32_t n = 0; n < count; n++) {
        levels->start[n] += limit - levels->limit[n];
        levels->memory[n] = memory;
        levels->limit[n] = limit;
    }
    return true;
}

static void decode_levels(sampler *out, const ge_step *step, uint32_t count)
{
    mip_levels *levels = &out->levels;
    ge_texture_level first = ge_state_texture_level(step->state, 0);
    out->format = first.format;
    out->swizzled = first.swizzled;
    for (uint32_t n = 0; n < count; n++) {
        ge_texture_level level = n == 0 ? first : ge_state_texture_level(step->state, n);
        place_level(levels, n, level.address, step->memory);
        levels->pitch[n] = ge_format_is_dxt(level.format) ? (level.stride & ~3U) * level.bits / 2
                                                          : level.stride * level.bits / 8;
        levels->last_u[n] = MIN(level.width, GE_TEXTURE_MAX_SIDE) - 1;
        levels->last_v[n] = MIN(level.height, GE_TEXTURE_MAX_SIDE) - 1;
        levels->scale_u[n] = float_bits(TEXEL_PARTS * (float)level.width / (float)first.width);
        levels->scale_v[n] = float_bits(TEXEL_PARTS * (float)level.height / (float)first.height);
    }
    out->scattered = !share_memory(levels, count);
}

static void decode_sampler(sampler *out, const ge_step *step)
{
    const uint32_t *value = step->state->regs.value;
    /* An immediate vertex can be textured although the registers say that nothing is. */
    uint32_t count = MAX(ge_regs_sampled_levels(&step->state->regs), 1);
    decode_levels(out, step, count);
    out->last_level = (int32_t)count - 1;
    out->clamp_u = value[GE_TEXTURE_WRAP] & WRAP_CLAMP_U;
    out->clamp_v = value[GE_TEXTURE_WRAP] & WRAP_CLAMP_V;
    out->linear_minify = value[GE_TEXTURE_FILTER] & FILTER_LINEAR_MINIFY;
    out->linear_levels = value[GE_TEXTURE_FILTER] & FILTER_LINEAR_LEVELS;
    out->linear_magnify = value[GE_TEXTURE_FILTER] & FILTER_LINEAR_MAGNIFY;
    out->by_detail = count > 1 || out->linear_minify != out->linear_magnify;
    uint32_t mode = ge_bits(value[GE_TEXTURE_LEVEL_MODE], 0, 2);
    out->detail = mode > DETAIL_SLOPE ? DETAIL_CONSTANT : mode;
    out->detail_bias = (int32_t)(ge_bits(value[GE_TEXTURE_LEVEL_MODE], 16, 8) ^ 0x80) - 0x80;
    out->detail_slope = ge_state_float(step->state, GE_TEXTURE_SLOPE);
    out->index_shift = ge_bits(value[GE_PALETTE_MODE], 2, 5);
    out->palette_per_level = count > 1 && ge_palette_of(step->state, 1).level_offset != 0;
    out->function = MIN(ge_bits(value[GE_TEXTURE_FUNCTION], 0, 3), COMBINE_ADD);
    out->use_alpha = value[GE_TEXTURE_FUNCTION] & FUNCTION_USE_ALPHA;
    if (out->function == COMBINE_DECAL && !out->use_alpha)
        out->function = COMBINE_REPLACE;
    out->doubled = value[GE_TEXTURE_FUNCTION] & FUNCTION_DOUBLED;
    out->environment = value[GE_TEXTURE_ENV_COLOR];
}

uint32_t pipeline_decode_palette(uint32_t colors[PALETTE_COLORS], const sampler *texture,
                                 const ge_state *state)
{
    ge_palette palette = ge_palette_of(state, 0);
    bool small = texture->format == GE_FORMAT_T4;
    uint32_t count = small ? GE_PALETTE_LEVEL_ENTRIES : PALETTE_COLORS;
    if (texture->format >= GE_FORMAT_T16)
        palette.shift = 0;
    if (texture->palette_per_level) {
        for (uint32_t i = 0; i < GE_LEVEL_COUNT * count; i++) {
            palette.level_offset = i - i % count;
            colors[i] = ge_palette_color(&palette, ge_palette_entry(&palette, i % count));
        }
        return GE_LEVEL_COUNT * count;
    }
    if (palette.format == GE_FORMAT_8888 && palette.shift == 0 && palette.offset == 0 &&
        (palette.mask & (count - 1)) == count - 1) {
        memcpy(colors, palette.bytes, count * sizeof *colors);
        return count;
    }
    for (uint32_t i = 0; i < count; i++)
        colors[i] = ge_palette_color(&palette, ge_palette_entry(&palette, i));
    return count;
}

static masked_test byte_test(const ge_regs *regs, uint32_t enable_op, uint32_t test_op)
{
    uint32_t test = regs->value[test_op];
    uint32_t mask = ge_bits(test, 16, 8);
    return (masked_test){ge_regs_enabled(regs, enable_op) ? ge_bits(test, 0, 3) : PASS_ALWAYS,
                         ge_bits(test, 8, 8) & mask, mask};
}

static stencil_operation stencil_operation_at(const ge_regs *regs, unsigned shift)
{
    uint32_t operation = ge_bits(regs->value[GE_STENCIL_OP], shift, 3);
    return operation > STENCIL_DECREMENT ? STENCIL_KEEP : operation;
}

static void decode_tests(pipeline *out, const ge_regs *regs)
{
    const uint32_t *value = regs->value;
    out->alpha_test = byte_test(regs, GE_ALPHA_TEST_ENABLE, GE_ALPHA_TEST);
    if (out->alpha_test.pass == PASS_GREATER_EQUAL && out->alpha_test.reference == 0)
        out->alpha_test.pass = PASS_ALWAYS;
    if (ge_regs_enabled(regs, GE_COLOR_TEST_ENABLE))
        out->color_test = (masked_test){ge_bits(value[GE_COLOR_TEST], 0, 2),
                                        value[GE_COLOR_TEST_REFERENCE] & value[GE_COLOR_TEST_MASK],
                                        value[GE_COLOR_TEST_MASK]};
    out->stenciled = ge_regs_enabled(regs, GE_STENCIL_TEST_ENABLE);
    if (out->stenciled) {
        out->stencil_test = byte_test(regs, GE_STENCIL_TEST_ENABLE, GE_STENCIL_TEST);
        out->stencil_value = ge_bits(value[GE_STENCIL_TEST], 8, 8);
        out->stencil_fail = stencil_operation_at(regs, 0);
        out->depth_fail = stencil_operation_at(regs, 8);
        out->depth_pass = stencil_operation_at(regs, 16);
    } else {
        out->keep |= ALPHA_BITS;
    }
    if (ge_regs_enabled(regs, GE_DEPTH_TEST_ENABLE)) {
        out->depth_test = ge_bits(value[GE_DEPTH_TEST], 0, 3);
        out->depth_write = !ge_regs_enabled(regs, GE_DEPTH_WRITE_MASK);
    }
}

static void decode_blend(pipeline *out, const ge_regs *regs)
{
    const uint32_t *value = regs->value;
    if (ge_regs_enabled(regs, GE_LOGIC_OP_ENABLE))
        out->logic = ge_bits(value[GE_LOGIC_OP], 0, 4);
    if (!ge_regs_enabled(regs, GE_BLEND_ENABLE))
        return;
    out->blend = MIN(ge_bits(value[GE_BLEND_MODE], 8, 3), BLEND_OFF);
    out->source_factor = MIN(ge_bits(value[GE_BLEND_MODE], 0, 4), FACTOR_FIXED);
    out->target_factor = MIN(ge_bits(value[GE_BLEND_MODE], 4, 4), FACTOR_FIXED);
    out->source_fixed = value[GE_BLEND_FIXED_SOURCE];
    out->target_fixed = value[GE_BLEND_FIXED_DESTINATION];
}

static void decode_clear(pipeline *out, uint32_t mode)
{
    out->keep |= mode & GE_CLEAR_COLOR ? 0 : RGB_BITS;
    out->keep |= mode & GE_CLEAR_STENCIL ? 0 : ALPHA_BITS;
    out->depth_write = mode & GE_CLEAR_DEPTH;
}

static void decode_dither(pipeline *out, const ge_regs *regs)
{
    for (uint32_t i = 0; i < COUNT_OF(out->dither); i++) {
        uint32_t nibble = ge_bits(regs->value[GE_DITHER_ROW_0 + i / 4], i % 4 * 4, 4);
        out->dither[i] = (((nibble ^ 8) - 8) & 0xFFFF) * 0x10001;
    }
}

static depth_timing timing_of(const pipeline *p, bool counted)
{
    if (p->depth_test == PASS_ALWAYS && !p->depth_write)
        return DEPTH_UNUSED;
    bool stencil_rejects = p->stencil_test.pass != PASS_ALWAYS;
    if (p->depth_fail != STENCIL_KEEP || (stencil_rejects && p->stencil_fail != STENCIL_KEEP))
        return DEPTH_LATE;
    if (p->alpha_test.pass == PASS_ALWAYS && p->color_test.pass == PASS_ALWAYS && !stencil_rejects)
        return DEPTH_EARLY;
    if (counted)
        return DEPTH_LATE;
    if (!p->depth_write)
        return DEPTH_EARLY;
    /* Other tests move depth only one way, so what fails now would fail later too. */
    bool one_way = p->depth_test != PASS_NOT_EQUAL && p->depth_test != PASS_ALWAYS;
    return one_way ? DEPTH_EARLY_AND_LATE : DEPTH_LATE;
}

static surface surface_of(ge_buffer buffer, uint32_t shift)
{
    return (surface){buffer.address & VRAM_MASK, buffer.stride << shift, shift};
}

void pipeline_decode(pipeline *out, const ge_step *step, draw_switches switches, bool counted)
{
    const ge_regs *regs = &step->state->regs;
    const uint32_t *value = regs->value;
    ge_buffer color = ge_regs_color_buffer(regs);
    *out = (pipeline){
        .vram = ge_memory_vram(step->memory),
        .color = surface_of(color, color.format == GE_FORMAT_8888 ? 2 : 1),
        .depth = surface_of(ge_regs_depth_buffer(regs), 1),
        .format = color.format,
        .scissor = render_scissor(regs),
        .textured = switches.textured,
        .fogged = switches.fogged,
        .specular = switches.specular,
        .psp_rounding = switches.psp_rounding,
        .fog_color = value[GE_FOG_COLOR],
        .min_depth = switches.through ? 0 : (int32_t)(value[GE_DEPTH_MIN] & DEPTH_MAX),
        .max_depth = switches.through ? DEPTH_MAX : (int32_t)(value[GE_DEPTH_MAX] & DEPTH_MAX),
        .alpha_test.pass = PASS_ALWAYS,
        .color_test.pass = PASS_ALWAYS,
        .stencil_test.pass = PASS_ALWAYS,
        .depth_test = PASS_ALWAYS,
        .blend = BLEND_OFF,
        .dithered = switches.dithered,
        .logic = LOGIC_COPY,
        .keep = value[GE_COLOR_WRITE_MASK] | value[GE_ALPHA_WRITE_MASK] << 24,
    };
    if (ge_regs_enabled(regs, GE_CLEAR_MODE)) {
        decode_clear(out, value[GE_CLEAR_MODE]);
    } else {
        decode_tests(out, regs);
        decode_blend(out, regs);
    }
    if (out->dithered)
        decode_dither(out, regs);
    if (out->textured)
        decode_sampler(&out->sampler, step);
    out->depth_timing = timing_of(out, counted);
}
