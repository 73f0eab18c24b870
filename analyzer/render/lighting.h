/* The GE's four lights and its material. Lighting is done for each vertex, in world space. */
#ifndef GESCOPE_ANALYZER_RENDER_LIGHTING_H
#define GESCOPE_ANALYZER_RENDER_LIGHTING_H

#include "analyzer/ge/state.h"
#include "analyzer/render/vec4.h"

typedef enum { SHINE_AMBIENT, SHINE_DIFFUSE, SHINE_SPECULAR, SHINE_KINDS } shine_kind;

typedef struct {
    vec4 position; /* for a directional light, the unit vector toward it */
    vec4 halfway;  /* for a directional light, between that and the viewer */
    vec4 spot_direction;
    vec4 color[SHINE_KINDS];
    float attenuation[3];
    float spot_exponent, spot_cutoff;
    bool directional, spot, powered;
    bool shines[SHINE_KINDS];
} light;

typedef struct {
    light lights[GE_LIGHT_COUNT]; /* only those that give any light */
    int light_count;
    vec4 emissive, ambient;
    vec4 material[SHINE_KINDS];
    uint32_t from_vertex; /* a bit for each part of the material that a vertex's colour replaces */
    float specular_power;
    bool separate_specular;
    bool needs_position, needs_normal;
} lighting;

void lighting_decode(lighting *out, const ge_state *state);

/* Three registers in a row, such as a light's position. */
vec4 lighting_vector(const ge_state *state, uint32_t op);

typedef struct {
    uint32_t color, specular;
} lit_colors;

/* `normal` is a unit vector. `color` is NULL for a vertex that has none. */
lit_colors lighting_apply(const lighting *lights, vec4 position, vec4 normal,
                          const uint32_t *color);

#endif
