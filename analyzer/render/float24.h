/* The GE's own arithmetic for positions: floats with 16 significant bits, always cut toward zero.
 */
#ifndef GESCOPE_ANALYZER_RENDER_FLOAT24_H
#define GESCOPE_ANALYZER_RENDER_FLOAT24_H

#include "analyzer/render/vec4.h"

static inline vec4 float24_cut(vec4 v)
{
    return (vec4)((ivec4)v & ~0xFF);
}

/* The power of two at or below each magnitude. */
static inline vec4 float24_scale(vec4 v)
{
    return (vec4)((ivec4)v & 0x7F800000);
}

/* A matrix times a vector. Each product loses the bits that the largest one has no room for. */
static inline vec4 float24_apply(const mat4 *m, vec4 v)
{
    v = float24_cut(v);
    vec4 largest = vec4_all(0x1p-100F);
    for (int i = 0; i < 4; i++) {
        vec4 scale = float24_scale(m->column[i]) * float24_scale(v)[i];
        largest = vec4_choose(scale > largest, scale, largest);
    }
    vec4 step = largest * 0x1p-15F;
    vec4 steps = {0};
    for (int i = 0; i < 4; i++)
        steps += vec4_whole(
            vec4_clamp(m->column[i] * v[i] / step, vec4_all(-0x1p20F), vec4_all(0x1p20F)));
    return float24_cut(steps * step);
}

static inline mat4 float24_then(const mat4 *first, const mat4 *second)
{
    mat4 product;
    for (int i = 0; i < 4; i++)
        product.column[i] = float24_apply(second, first->column[i]);
    return product;
}

#endif
