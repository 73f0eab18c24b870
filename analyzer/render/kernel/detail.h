/* The level of detail, in sixteenths of a mip level. Each 2x2 pixels share one. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_DETAIL_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_DETAIL_H

#include "analyzer/render/kernel/blocks.h"
#include "analyzer/render/vec4.h"

/* How s, t and q, each divided by w, change across a primitive. */
typedef struct {
    vec4 dx, dy;
    int32_t quad_x, quad_y; /* a corner of some 2x2 pixels */
} texture_slopes;

/* Those three and w, at the pixels of a block. */
typedef struct {
    vfloat s, t, q, w;
} texture_place;

INLINE void set_quad_corner(texture_slopes *slopes, const pipeline *p, const screen_vertex *a,
                            const screen_vertex *b, const screen_vertex *c)
{
    slopes->quad_x = greatest(least(a->x, least(b->x, c->x)) >> SUBPIXEL_BITS, p->scissor.left);
    slopes->quad_y = greatest(least(a->y, least(b->y, c->y)) >> SUBPIXEL_BITS, p->scissor.top);
}

/* The GE's logarithm: the exponent of a float, and the top four bits of its mantissa. */
INLINE vint log2_sixteenths(vfloat value)
{
    enum { MANTISSA_BITS = 23, EXPONENT_BIAS = 127 };
    return ((vint)magnitude(value) >> (MANTISSA_BITS - 4)) - EXPONENT_BIAS * 16;
}

/* Only u's step to the right and v's step down count, so a turned texture stays sharp. */
INLINE vint detail_at(const sampler *texture, const texture_slopes *slopes, texture_place at,
                      const block *b)
{
    if (texture->detail == DETAIL_CONSTANT)
        return ints(texture->detail_bias);
    if (texture->detail == DETAIL_SLOPE)
        return log2_sixteenths(at.w * (2 * texture->detail_slope)) + texture->detail_bias;
    vfloat du = floats(slopes->dx[0]);
    vfloat dv = floats(slopes->dy[1]);
    if (slopes->dx[2] == 0 && slopes->dy[2] == 0) {
        vint steepest = max_ints((vint)magnitude(du), (vint)magnitude(dv));
        return log2_sixteenths((vfloat)steepest / at.q) + texture->detail_bias;
    }
    vfloat x = to_floats((b->x - slopes->quad_x + LANE_X) & 1);
    vfloat y = to_floats((b->y - slopes->quad_y + LANE_Y) & 1);
    vfloat s = at.s - x * slopes->dx[0] - y * slopes->dy[0];
    vfloat t = at.t - x * slopes->dx[1] - y * slopes->dy[1];
    vfloat q = at.q - x * slopes->dx[2] - y * slopes->dy[2];
    du = (du * q - s * slopes->dx[2]) / (q * (q + slopes->dx[2]));
    dv = (dv * q - t * slopes->dy[2]) / (q * (q + slopes->dy[2]));
    return max_ints(log2_sixteenths(du), log2_sixteenths(dv)) + texture->detail_bias;
}

#endif
