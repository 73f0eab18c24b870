/*
 * Interpolation by a pixel's distances from the three edges, rounded to nearest: the triangles of
 * RENDER_ROUNDING_EMULATOR. It needs next to no setup, so blocks of many triangles wait together
 * and each loop here runs over all of them.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_WEIGHTS_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_WEIGHTS_H

#include "analyzer/render/kernel/depth.h"
#include "analyzer/render/kernel/detail.h"

struct weighted_triangle {
    const screen_vertex *vertex;
    float per_area;  /* one over the sum of a pixel's weights */
    vec4 texture[3]; /* s, t and q of each vertex, divided by its w */
    texture_slopes slopes;
};

INLINE vfloat weighted_sum(const block *b, float first, float second, float third)
{
    return b->weight[0] * first + b->weight[1] * second + b->weight[2] * third;
}

INLINE void place_weighted_depth(stream *s)
{
    const early_depth early = early_depth_of(s);
    block *kept = s->blocks + s->settled;
    for (EACH_UNSETTLED_BLOCK(b, s)) {
        const screen_vertex *v = b->triangle->vertex;
        vfloat depth = weighted_sum(b, (float)v[0].depth, (float)v[1].depth, (float)v[2].depth);
        b->depth = nearest_ints(depth * b->triangle->per_area) & DEPTH_MAX;
        bool survives = survives_early_depth(s, &early, b);
        keep_place(kept, b);
        kept->triangle = b->triangle;
        kept->weight[0] = b->weight[0];
        kept->weight[1] = b->weight[1];
        kept->weight[2] = b->weight[2];
        kept += survives;
    }
    s->count = (int)(kept - s->blocks);
}

INLINE vcolor weighted_color(const block *b, uint32_t first, uint32_t second, uint32_t third)
{
    enum { HALF_AND_LOSSES = 0x80 + 2 };
    if ((first == second) & (first == third))
        return split(words(first));
    float scale = b->triangle->per_area * UINT16_MAX;
    vpair share1 = both((vword)nearest_ints(b->weight[1] * scale) & UINT16_MAX);
    vpair share2 = both((vword)to_ints(b->weight[2] * scale) & UINT16_MAX);
    vpair share0 = ~(share1 + share2);
    vpair c0 = (vpair)words(first);
    vpair c1 = (vpair)words(second);
    vpair c2 = (vpair)words(third);
    vpair rb = multiply_high(c0 << 8, share0) + multiply_high(c1 << 8, share1) +
               multiply_high(c2 << 8, share2);
    vpair ga = multiply_high(c0 & 0xFF00, share0) + multiply_high(c1 & 0xFF00, share1) +
               multiply_high(c2 & 0xFF00, share2);
    return (vcolor){(rb + HALF_AND_LOSSES) >> 8, (ga + HALF_AND_LOSSES) >> 8};
}

INLINE void weigh_texture(const sampler *texture, block *b)
{
    const weighted_triangle *t = b->triangle;
    const vec4 *at = t->texture;
    texture_place place = {
        weighted_sum(b, at[0][0], at[1][0], at[2][0]),
        weighted_sum(b, at[0][1], at[1][1], at[2][1]),
        weighted_sum(b, at[0][2], at[1][2], at[2][2]),
        {0},
    };
    vfloat scale = 1 / place.q;
    b->u = place.s * scale;
    b->v = place.t * scale;
    if (!texture->by_detail)
        return;
    if (texture->detail == DETAIL_SLOPE)
        place.w = weighted_sum(b, t->vertex[0].w, t->vertex[1].w, t->vertex[2].w) * t->per_area;
    b->detail = detail_at(texture, &t->slopes, place, b);
}

/* Gives depth and attributes to the blocks that wait for them, and drops the hidden ones. */
static void settle_weighted(stream *s)
{
    const pipeline *p = s->pipeline;
    if (needs_depth(s))
        place_weighted_depth(s);
    for (EACH_UNSETTLED_BLOCK(b, s)) {
        const screen_vertex *v = b->triangle->vertex;
        if (!p->shortcuts.texel_only)
            b->color = weighted_color(b, v[0].color, v[1].color, v[2].color);
        if (p->specular)
            b->specular = join(weighted_color(b, v[0].specular, v[1].specular, v[2].specular));
        if (p->fogged)
            b->fog =
                fog_level(weighted_sum(b, v[0].fog, v[1].fog, v[2].fog) * b->triangle->per_area);
        if (p->textured)
            weigh_texture(&p->sampler, b);
    }
    s->settled = s->count;
}

INLINE void set_weighted_texture(weighted_triangle *t, const pipeline *p)
{
    const screen_vertex *v = t->vertex;
    for (int i = 0; i < 3; i++)
        t->texture[i] = (vec4){v[i].s, v[i].t, v[i].q, v[i].w} / v[i].w;
    if (!p->sampler.by_detail)
        return;
    vec4 to_second = t->texture[1] - t->texture[0];
    vec4 to_third = t->texture[2] - t->texture[0];
    t->slopes.dx = to_second * (float)(v[2].y - v[0].y) + to_third * (float)(v[0].y - v[1].y);
    t->slopes.dy = to_second * (float)(v[0].x - v[2].x) + to_third * (float)(v[1].x - v[0].x);
    set_quad_corner(&t->slopes, p, &v[0], &v[1], &v[2]);
}

#endif
