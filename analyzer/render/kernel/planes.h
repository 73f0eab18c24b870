/*
 * Interpolation by one plane for each attribute: all primitives but the triangles of weights.h.
 *
 * Colour and depth follow the GE: gradients have 14 bits of fraction for each subpixel, come
 * from a reciprocal that is cut short, and are rounded down; the plane passes exactly through one
 * vertex, and a pixel takes the value at its centre, rounded down. Colour is not corrected for
 * perspective; texture coordinates are.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_PLANES_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_PLANES_H

#include "analyzer/render/float24.h"
#include "analyzer/render/kernel/detail.h"

enum { GRADIENT_BITS = 14, CHANNELS = 4 };

/* At pixel (x, y) it is at + x * dx + y * dy, modulo 2^32. */
typedef struct {
    uint32_t at, dx, dy;
} fixed_plane;

typedef struct {
    bool flat;
    uint32_t value; /* if flat */
    fixed_plane channel[CHANNELS];
} color_plane;

/* As a fixed plane, but counting pixels from the origin of its attributes. */
typedef struct {
    float at, dx, dy;
} float_plane;

/*
 * What a primitive's planes have in common. An attribute that is `a` at vertex[0], and greater by
 * `b` at vertex[1] and by `c` at vertex[2], has the gradient (b * x[0] + c * x[1]) / area along x.
 */
typedef struct {
    const screen_vertex *vertex[3];
    double x[2], y[2], area;
} basis;

/* A sprite's texture coordinates, one for each column and one for each row. */
typedef struct {
    float across[RENDER_TARGET_SIDE];
    float down[RENDER_TARGET_SIDE];
    bool turned; /* u goes down, and v across */
} texture_ramps;

typedef struct {
    const texture_ramps *ramps; /* if not NULL, these stand in for the planes of s and t */
    color_plane color, specular;
    int32_t origin_x, origin_y;
    float_plane s, t, q, w, fog;
    texture_slopes slopes;
} attributes;

INLINE uint32_t rounded_down(double value)
{
    int64_t whole = (int64_t)value;
    return (uint32_t)(whole - (value < (double)whole));
}

INLINE fixed_plane fixed_plane_of(const basis *base, int32_t a, int32_t b, int32_t c)
{
    double per_area = float24_cut(vec4_all((float)(1 / base->area)))[0];
    double to_b = (b - a) * (1 << GRADIENT_BITS);
    double to_c = (c - a) * (1 << GRADIENT_BITS);
    uint32_t dx = rounded_down((to_b * base->x[0] + to_c * base->x[1]) * per_area);
    uint32_t dy = rounded_down((to_b * base->y[0] + to_c * base->y[1]) * per_area);
    const screen_vertex *anchor = base->vertex[0];
    uint32_t at = ((uint32_t)a << GRADIENT_BITS) + dx * (uint32_t)(PIXEL_CENTER - anchor->x) +
                  dy * (uint32_t)(PIXEL_CENTER - anchor->y);
    return (fixed_plane){at, dx * SUBPIXELS, dy * SUBPIXELS};
}

INLINE fixed_plane depth_plane_of(const basis *base)
{
    const screen_vertex *const *v = base->vertex;
    if (v[0]->depth == v[1]->depth && v[0]->depth == v[2]->depth)
        return (fixed_plane){(uint32_t)v[0]->depth << GRADIENT_BITS, 0, 0};
    return fixed_plane_of(base, v[0]->depth, v[1]->depth, v[2]->depth);
}

INLINE void set_color_plane(color_plane *plane, const basis *base, uint32_t a, uint32_t b,
                            uint32_t c)
{
    plane->flat = a == b && a == c;
    plane->value = a;
    if (plane->flat)
        return;
    for (int i = 0; i < CHANNELS; i++, a >>= 8, b >>= 8, c >>= 8)
        plane->channel[i] = fixed_plane_of(base, (uint8_t)a, (uint8_t)b, (uint8_t)c);
}

/* A basis, divided by its area and moved to the centre of the attributes' origin. */
typedef struct {
    double dx[2], dy[2], at[2];
} float_basis;

INLINE float_basis float_basis_of(const basis *base, const attributes *a)
{
    double scale = 1 / base->area;
    double x = pixel_center(a->origin_x) - base->vertex[0]->x;
    double y = pixel_center(a->origin_y) - base->vertex[0]->y;
    float_basis out;
    for (int i = 0; i < 2; i++) {
        out.dx[i] = base->x[i] * scale * SUBPIXELS;
        out.dy[i] = base->y[i] * scale * SUBPIXELS;
        out.at[i] = (base->x[i] * x + base->y[i] * y) * scale;
    }
    return out;
}

INLINE float_plane float_plane_of(const float_basis *base, double a, double b, double c)
{
    b -= a;
    c -= a;
    return (float_plane){(float)(a + b * base->at[0] + c * base->at[1]),
                         (float)(b * base->dx[0] + c * base->dx[1]),
                         (float)(b * base->dy[0] + c * base->dy[1])};
}

INLINE void set_texture_planes(attributes *a, const float_basis *base,
                               const screen_vertex *const v[3])
{
    bool projected =
        v[0]->w != v[1]->w || v[0]->w != v[2]->w || v[0]->q != 1 || v[1]->q != 1 || v[2]->q != 1;
    double k[3] = {1, 1, 1};
    a->q = (float_plane){1, 0, 0};
    if (projected) {
        for (int i = 0; i < 3; i++)
            k[i] = 1 / v[i]->w;
        a->q = float_plane_of(base, v[0]->q * k[0], v[1]->q * k[1], v[2]->q * k[2]);
    }
    a->s = float_plane_of(base, v[0]->s * k[0], v[1]->s * k[1], v[2]->s * k[2]);
    a->t = float_plane_of(base, v[0]->t * k[0], v[1]->t * k[1], v[2]->t * k[2]);
}

INLINE void set_attributes(attributes *a, const pipeline *p, const basis *base)
{
    const screen_vertex *const *v = base->vertex;
    set_color_plane(&a->color, base, v[0]->color, v[1]->color, v[2]->color);
    if (p->specular)
        set_color_plane(&a->specular, base, v[0]->specular, v[1]->specular, v[2]->specular);

    /* Values over w are least at the farthest vertex, so floats lose least by starting there. */
    const screen_vertex *farthest = v[1]->w > v[0]->w ? v[1] : v[0];
    farthest = v[2]->w > farthest->w ? v[2] : farthest;
    a->origin_x = farthest->x >> SUBPIXEL_BITS;
    a->origin_y = farthest->y >> SUBPIXEL_BITS;
    if (!p->fogged && (!p->textured || (a->ramps && !p->sampler.by_detail)))
        return;
    float_basis weights = float_basis_of(base, a);
    if (p->fogged)
        a->fog = float_plane_of(&weights, v[0]->fog, v[1]->fog, v[2]->fog);
    if (p->textured)
        set_texture_planes(a, &weights, v);
    if (p->textured && p->sampler.by_detail) {
        a->w = float_plane_of(&weights, v[0]->w, v[1]->w, v[2]->w);
        a->slopes.dx = (vec4){a->s.dx, a->t.dx, a->q.dx, 0};
        a->slopes.dy = (vec4){a->s.dy, a->t.dy, a->q.dy, 0};
        set_quad_corner(&a->slopes, p, v[0], v[1], v[2]);
    }
}

INLINE vint fixed_at(const fixed_plane *plane, vint x, vint y)
{
    return (vint)(plane->at + (vword)x * plane->dx + (vword)y * plane->dy) >> GRADIENT_BITS;
}

INLINE vfloat float_at(const float_plane *plane, vfloat x, vfloat y)
{
    return plane->at + x * plane->dx + y * plane->dy;
}

INLINE vpair channel_pair_at(const fixed_plane *low, const fixed_plane *high, vint x, vint y)
{
    vword pair = ((vword)fixed_at(low, x, y) & 0xffff) | (vword)fixed_at(high, x, y) << 16;
    return saturate(max_pairs((vpair)pair, (vpair){0}));
}

INLINE vcolor color_at(const color_plane *plane, const block *b)
{
    if (plane->flat)
        return split(words(plane->value));
    vint x = b->x + LANE_X;
    vint y = b->y + LANE_Y;
    const fixed_plane *c = plane->channel;
    return (vcolor){channel_pair_at(&c[0], &c[2], x, y), channel_pair_at(&c[1], &c[3], x, y)};
}

INLINE void interpolate_texture(stream *s, const attributes *a)
{
    const sampler *texture = &s->pipeline->sampler;
    const float_plane s_plane = a->s;
    const float_plane t_plane = a->t;
    const vint lane_x = LANE_X - a->origin_x;
    const vint lane_y = LANE_Y - a->origin_y;
    for (EACH_UNSETTLED_BLOCK(b, s)) {
        vfloat x = to_floats(b->x + lane_x);
        vfloat y = to_floats(b->y + lane_y);
        texture_place place = {
            float_at(&s_plane, x, y), float_at(&t_plane, x, y), float_at(&a->q, x, y), {0}};
        vfloat scale = 1 / place.q;
        b->u = place.s * scale;
        b->v = place.t * scale;
        if (texture->by_detail) {
            place.w = float_at(&a->w, x, y);
            b->detail = detail_at(texture, &a->slopes, place, b);
        }
    }
}

INLINE void read_ramps(stream *s, const texture_ramps *ramps)
{
    for (EACH_UNSETTLED_BLOCK(b, s)) {
        vfloat across = for_each_column(&ramps->across[b->x]);
        vfloat down = for_each_row(&ramps->down[b->y]);
        b->u = ramps->turned ? down : across;
        b->v = ramps->turned ? across : down;
    }
}

/* Gives the unsettled blocks the attributes that the pipeline uses. */
static void interpolate(stream *s, const attributes *a)
{
    const pipeline *p = s->pipeline;
    if (!p->shortcuts.texel_only) {
        for (EACH_UNSETTLED_BLOCK(b, s))
            b->color = color_at(&a->color, b);
    }
    if (p->specular) {
        for (EACH_UNSETTLED_BLOCK(b, s))
            b->specular = join(color_at(&a->specular, b));
    }
    if (p->fogged) {
        for (EACH_UNSETTLED_BLOCK(b, s))
            b->fog = fog_level(float_at(&a->fog, to_floats(b->x - a->origin_x + LANE_X),
                                        to_floats(b->y - a->origin_y + LANE_Y)));
    }
    if (p->textured && (!a->ramps || p->sampler.by_detail))
        interpolate_texture(s, a);
    if (a->ramps)
        read_ramps(s, a->ramps);
}

#endif
