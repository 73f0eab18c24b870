/* A primitive on its way to the rasterizer: in drawing coordinates, lit, clipped and culled. */
#ifndef GESCOPE_ANALYZER_RENDER_PRIMITIVE_H
#define GESCOPE_ANALYZER_RENDER_PRIMITIVE_H

#include "analyzer/render/fate.h"

enum {
    SUBPIXEL_BITS = 4,
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    PIXEL_CENTER = SUBPIXELS / 2,
    EMULATOR_SAMPLE = PIXEL_CENTER - 1, /* where RENDER_ROUNDING_EMULATOR samples a triangle */
    /* Triangles and lines stay this near the origin, which keeps edge functions in 32 bits. */
    SUBPIXEL_LIMIT = (1 << 16) - 1,
    DEPTH_MAX = 0xffff,
};

typedef struct {
    int32_t x, y; /* in subpixels */
    int32_t depth;
    uint32_t color, specular;
    float s, t, q; /* s/q and t/q are in texels of level 0 */
    float w;
    float fog; /* 1 or more is clear air, 0 or less is all fog */
} screen_vertex;

typedef enum { SHAPE_POINT, SHAPE_LINE, SHAPE_TRIANGLE, SHAPE_SPRITE } primitive_shape;

typedef struct {
    int16_t left, top, right, bottom; /* the pixels it may touch, inside the scissor; half open */
    primitive_shape shape;
    uint32_t number;         /* within its draw */
    screen_vertex vertex[3]; /* a triangle's go clockwise on the screen */
} primitive;

enum { GROUP_PRIMITIVES = 128 };

/* Some primitives of one draw, in order. */
typedef struct {
    uint32_t count;
    uint64_t work; /* roughly, in pixels */
    render_box bounds;
    uint32_t missing_bits; /* those that are clear in the colour of any vertex */
    primitive primitives[GROUP_PRIMITIVES];
} primitive_group;

/* The first pixel whose centre is at or after a subpixel coordinate. */
static inline int32_t pixel_from(int32_t subpixel)
{
    return (subpixel + PIXEL_CENTER - 1) >> SUBPIXEL_BITS;
}

static inline int32_t pixel_center(int32_t pixel)
{
    return pixel * SUBPIXELS + PIXEL_CENTER;
}

/* Twice a triangle's area in square subpixels: positive if it runs clockwise on the screen. */
static inline int64_t doubled_area(const screen_vertex *a, const screen_vertex *b,
                                   const screen_vertex *c)
{
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}

static inline int32_t least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t greatest(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t clamped(int32_t value, int32_t low, int32_t high)
{
    return least(greatest(value, low), high);
}

#endif
