/* Triangles, sprites and images for the cache and sync cases. Nothing here calls the cache
 * functions or draws, so every line that a finding can name is in the case itself. */
#ifndef GESCOPE_TESTS_CASES_SHAPES_H
#define GESCOPE_TESTS_CASES_SHAPES_H

#include "tests/cases/case.h"

#define LINE_ALIGNED __attribute__((aligned(64)))
#define UNCACHED(pointer) ((void *)((unsigned)(pointer) | 0x40000000U))
#define FREE_VRAM ((void *)((char *)sceGeEdramGetAddr() + CASE_FREE_VRAM))

#define FLAT_TYPE (GU_COLOR_8888 | GU_VERTEX_32BITF | GU_TRANSFORM_2D)
#define SPRITE_TYPE (GU_TEXTURE_16BIT | GU_VERTEX_16BIT | GU_TRANSFORM_2D)

struct flat_vertex {
    unsigned color;
    float x, y, z;
};

struct sprite_vertex {
    unsigned short u, v;
    short x, y, z;
};

/* A row of `count` small triangles, which `phase` moves and tints. */
static inline void make_triangles(struct flat_vertex *vertices, int count, int phase)
{
    for (int i = 0; i < count * 3; i++) {
        int x = 20 + phase % 16 * 5 + i / 3 * 24 + (i % 3 == 1 ? 20 : 0);
        int y = 40 + phase % 16 * 3 + (i % 3 == 2 ? 30 : 0);
        vertices[i] = (struct flat_vertex){0xff2080f0U + (unsigned)phase, (float)x, (float)y, 0};
    }
}

/* A smooth image, every pixel of which depends on `phase`. */
static inline void paint(unsigned *pixels, int width, int height, int stride, int phase)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            unsigned red = (unsigned)(x * 255 / width);
            unsigned green = (unsigned)(y * 255 / height);
            unsigned blue = (unsigned)(40 + phase * 20) & 0xffU;
            pixels[y * stride + x] = 0xff000000U | blue << 16 | green << 8 | red;
        }
    }
}

static inline void enable_texturing(int format, int swizzled)
{
    sceGuEnable(GU_TEXTURE_2D);
    sceGuTexMode(format, 0, 0, swizzled);
    sceGuTexFunc(GU_TFX_REPLACE, GU_TCC_RGB);
    sceGuTexFilter(GU_NEAREST, GU_NEAREST);
}

/* The corners, in the open list, of a sprite that shows part of a texture at its own place. */
static inline struct sprite_vertex *sprite_of(int u, int v, int width, int height)
{
    struct sprite_vertex *corners = sceGuGetMemory(2 * sizeof *corners);
    for (int i = 0; i < 2; i++) {
        short x = (short)(u + i * width);
        short y = (short)(v + i * height);
        corners[i] = (struct sprite_vertex){(unsigned short)x, (unsigned short)y, x, y, 0};
    }
    return corners;
}

static inline struct sprite_vertex *sprite(int width, int height)
{
    return sprite_of(0, 0, width, height);
}

#endif
