#include "analyzer/render/lighting.h"

enum { LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT };
enum { LIGHT_WITH_SPECULAR = 1, LIGHT_POWERED_DIFFUSE = 2 };

/* The GE multiplies colours as if each were half a step larger, and rounds each product down. */
static vec4 factor_of(uint32_t rgba)
{
    return (vec4_of_color(rgba) + 0.5F) * 0x1p-4F;
}

vec4 lighting_vector(const ge_state *state, uint32_t op)
{
    return (vec4){ge_state_float(state, op), ge_state_float(state, op + 1),
                  ge_state_float(state, op + 2), 0};
}

/* The GE has no NaN, only very large numbers. */
static float exponent_at(const ge_state *state, uint32_t op)
{
    float value = ge_state_float(state, op);
    return signbit(value) ? 0 : isnan(value) ? INFINITY : value;
}

static vec4 halfway_of(vec4 toward_light)
{
    return vec4_unit(toward_light + (vec4){0, 0, 1, 0});
}

static bool decode_light(light *out, const ge_state *state, uint32_t n)
{
    uint32_t type = state->regs.value[GE_LIGHT_TYPE_0 + n];
    for (uint32_t kind = 0; kind < SHINE_KINDS; kind++) {
        uint32_t color = state->regs.value[GE_LIGHT_COLOR_0 + 3 * n + kind];
        out->color[kind] = factor_of(color);
        out->shines[kind] = color != 0;
    }
    out->shines[SHINE_SPECULAR] &= ge_bits(type, 0, 2) == LIGHT_WITH_SPECULAR;
    out->powered = ge_bits(type, 0, 2) == LIGHT_POWERED_DIFFUSE;
    out->directional = ge_bits(type, 8, 2) == LIGHT_DIRECTIONAL;
    out->spot = ge_bits(type, 8, 2) >= LIGHT_SPOT;
    out->position = lighting_vector(state, GE_LIGHT_POSITION_0 + 3 * n);
    if (out->directional) {
        out->position = vec4_unit(out->position);
        out->halfway = halfway_of(out->position);
    }
    for (uint32_t i = 0; i < 3; i++)
        out->attenuation[i] = ge_state_float(state, GE_LIGHT_ATTENUATION_0 + 3 * n + i);
    if (out->spot) {
        out->spot_direction = vec4_unit(lighting_vector(state, GE_LIGHT_DIRECTION_0 + 3 * n));
        out->spot_exponent = exponent_at(state, GE_LIGHT_SPOT_EXPONENT_0 + n);
        float cutoff = ge_state_float(state, GE_LIGHT_SPOT_CUTOFF_0 + n);
        out->spot_cutoff = isnan(cutoff) ? copysignf(INFINITY, cutoff) : cutoff;
    }
    return out->shines[SHINE_AMBIENT] || out->shines[SHINE_DIFFUSE] || out->shines[SHINE_SPECULAR];
}

void lighting_decode(lighting *out, const ge_state *state)
{
    const uint32_t *value = state->regs.value;
    out->light_count = 0;
    out->needs_position = out->needs_normal = false;
    for (uint32_t n = 0; n < GE_LIGHT_COUNT; n++) {
        light *next = &out->lights[out->light_count];
        if (!ge_regs_enabled(&state->regs, GE_LIGHT_ENABLE_0 + n) || !decode_light(next, state, n))
            continue;
        out->light_count++;
        out->needs_position |= !next->directional;
        out->needs_normal |= next->shines[SHINE_DIFFUSE] || next->shines[SHINE_SPECULAR];
    }
    out->emissive = vec4_of_color(value[GE_MATERIAL_EMISSIVE]);
    out->ambient = factor_of(value[GE_AMBIENT_COLOR] | value[GE_AMBIENT_ALPHA] << 24);
    out->material[SHINE_AMBIENT] =
        factor_of(value[GE_MATERIAL_AMBIENT] | value[GE_MATERIAL_ALPHA] << 24);
    out->material[SHINE_DIFFUSE] = factor_of(value[GE_MATERIAL_DIFFUSE]);
    out->material[SHINE_SPECULAR] = factor_of(value[GE_MATERIAL_SPECULAR]);
    out->from_vertex = value[GE_COLOR_MATERIAL];
    out->specular_power = exponent_at(state, GE_SPECULAR_POWER);
    out->separate_specular = ge_regs_enabled(&state->regs, GE_LIGHT_MODE);
}

static float raised(float base, float exponent)
{
    if (exponent == 0)
        return 1;
    return base > 0 && exponent != 1 ? powf(base, exponent) : base;
}

/* A light's strength has nine bits, and is rounded up and then given one more step. */
static vec4 shine(vec4 light_color, vec4 material, float strength)
{
    enum { STEPS = 512 };
    float scaled = strength * STEPS + 1;
    scaled = scaled < STEPS ? scaled : STEPS;
    scaled = scaled > 0 ? scaled : 0;
    int32_t steps = (int32_t)scaled;
    steps += (float)steps < scaled;
    return vec4_whole(light_color * material * ((float)steps / STEPS));
}

/* How much of a point or spot light reaches a position, and from where. */
static float reach(const light *l, vec4 position, vec4 *toward)
{
    vec4 offset = l->position - position;
    float distance = sqrtf(vec4_dot3(offset, offset));
    *toward = distance == 0 ? (vec4){0, 0, 1, 0} : offset / distance;
    float strength = 1 / (l->attenuation[0] + l->attenuation[1] * distance +
                          l->attenuation[2] * (distance * distance));
    strength = strength > 1 ? 1 : strength > 0 ? strength : 0;
    if (!l->spot)
        return strength;
    float cosine = vec4_dot3(l->spot_direction, *toward);
    return cosine >= l->spot_cutoff ? strength * raised(cosine, l->spot_exponent) : 0;
}

lit_colors lighting_apply(const lighting *lights, vec4 position, vec4 normal, const uint32_t *color)
{
    vec4 own = factor_of(color ? *color : 0);
    vec4 material[SHINE_KINDS];
    for (int kind = 0; kind < SHINE_KINDS; kind++)
        material[kind] = color && lights->from_vertex >> kind & 1 ? own : lights->material[kind];

    vec4 sum = lights->emissive + vec4_whole(lights->ambient * material[SHINE_AMBIENT]);
    vec4 specular = {0};
    for (const light *l = lights->lights; l < lights->lights + lights->light_count; l++) {
        vec4 toward = l->position;
        float strength = l->directional ? 1 : reach(l, position, &toward);
        if (l->shines[SHINE_AMBIENT])
            sum += shine(l->color[SHINE_AMBIENT], material[SHINE_AMBIENT], strength);
        float facing = vec4_dot3(toward, normal);
        if (l->powered)
            facing = raised(facing, lights->specular_power);
        if (l->shines[SHINE_DIFFUSE])
            sum += shine(l->color[SHINE_DIFFUSE], material[SHINE_DIFFUSE], strength * facing);
        if (l->shines[SHINE_SPECULAR] && facing >= 0) {
            float mirror = vec4_dot3(l->directional ? l->halfway : halfway_of(toward), normal);
            specular += shine(l->color[SHINE_SPECULAR], material[SHINE_SPECULAR],
                              strength * raised(mirror, lights->specular_power));
        }
    }
    if (lights->separate_specular)
        return (lit_colors){vec4_to_color(sum), vec4_to_color(specular)};
    return (lit_colors){vec4_to_color(sum + specular), 0};
}
