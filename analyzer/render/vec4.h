/* Four floats in a register, for the work that is done once for each vertex. */
#ifndef GESCOPE_ANALYZER_RENDER_VEC4_H
#define GESCOPE_ANALYZER_RENDER_VEC4_H

#include <math.h>
#include <stdint.h>

typedef float vec4 __attribute__((vector_size(16)));
typedef int32_t ivec4 __attribute__((vector_size(16))); /* also masks: 0 or -1 */

/* Column by column: x axis, y axis, z axis, translation. */
typedef struct {
    vec4 column[4];
} mat4;

static inline vec4 vec4_of3(const float *xyz)
{
    return (vec4){xyz[0], xyz[1], xyz[2], 0};
}

static inline mat4 mat4_of4x3(const float *m)
{
    return (mat4){{vec4_of3(m), vec4_of3(m + 3), vec4_of3(m + 6), {m[9], m[10], m[11], 1}}};
}

static inline vec4 mat4_point(const mat4 *m, vec4 p)
{
    return (m->column[0] * p[0] + m->column[1] * p[1]) + (m->column[2] * p[2] + m->column[3]);
}

static inline vec4 mat4_direction(const mat4 *m, vec4 d)
{
    return m->column[0] * d[0] + m->column[1] * d[1] + m->column[2] * d[2];
}

/* The matrix that does `first`, which is affine, and then `second`. */
static inline mat4 mat4_then(const mat4 *first, const mat4 *second)
{
    return (mat4){{mat4_direction(second, first->column[0]),
                   mat4_direction(second, first->column[1]),
                   mat4_direction(second, first->column[2]),
                   mat4_direction(second, first->column[3]) + second->column[3]}};
}

static inline float vec4_dot3(vec4 a, vec4 b)
{
    vec4 products = a * b;
    return products[0] + products[1] + products[2];
}

/* The GE takes a vector without length to point along z. */
static inline vec4 vec4_unit(vec4 v)
{
    float length = sqrtf(vec4_dot3(v, v));
    return length == 0 ? (vec4){0, 0, 1, 0} : v / length;
}

static inline vec4 vec4_choose(ivec4 mask, vec4 set, vec4 clear)
{
    return (vec4)(((ivec4)set & mask) | ((ivec4)clear & ~mask));
}

/* What is no number becomes `low`. */
static inline vec4 vec4_clamp(vec4 v, vec4 low, vec4 high)
{
    v = vec4_choose(v > low, v, low);
    return vec4_choose(v < high, v, high);
}

static inline vec4 vec4_all(float value)
{
    return (vec4){value, value, value, value};
}

/* These round toward zero, and need values that fit. */
static inline ivec4 vec4_to_ints(vec4 v)
{
    return __builtin_convertvector(v, ivec4);
}

static inline vec4 vec4_whole(vec4 v)
{
    return __builtin_convertvector(vec4_to_ints(v), vec4);
}

static inline vec4 vec4_of_color(uint32_t rgba)
{
    ivec4 bytes = (ivec4){0, 0, 0, 0} + (int32_t)(rgba & 0xFFFFFF);
    bytes &= (ivec4){0xFF, 0xFF00, 0xFF0000, 0};
    bytes[3] = (int32_t)(rgba >> 24);
    return __builtin_convertvector(bytes, vec4) * (vec4){1, 0x1p-8F, 0x1p-16F, 1};
}

/* Rounds down, and clamps each channel. */
static inline uint32_t vec4_to_color(vec4 channels)
{
    ivec4 c = vec4_to_ints(vec4_clamp(channels, vec4_all(0), vec4_all(255)));
    return (uint32_t)(c[0] | c[1] << 8 | c[2] << 16) | (uint32_t)c[3] << 24;
}

#endif
