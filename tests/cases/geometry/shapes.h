/* Vertices and images for cases that are not about either. Vertices lie in the list, so they need
 * no writeback. The cases make the draws themselves, so that findings name their lines. */
#ifndef GESCOPE_TESTS_CASES_GEOMETRY_SHAPES_H
#define GESCOPE_TESTS_CASES_GEOMETRY_SHAPES_H

#include "tests/cases/case.h"

enum {
    FLAT_2D = GU_COLOR_8888 | GU_VERTEX_32BITF | GU_TRANSFORM_2D,
    FLAT_3D = GU_COLOR_8888 | GU_VERTEX_32BITF | GU_TRANSFORM_3D,
    TEXTURED_2D = GU_TEXTURE_32BITF | GU_VERTEX_32BITF | GU_TRANSFORM_2D,
};

typedef struct {
    unsigned int color;
    float x, y, z;
} flat_vertex;

typedef struct {
    float u, v;
    float x, y, z;
} textured_vertex;

static inline flat_vertex *rectangle(float x, float y, float width, float height, unsigned color)
{
    flat_vertex *corners = sceGuGetMemory(2 * sizeof *corners);
    corners[0] = (flat_vertex){color, x, y, 0};
    corners[1] = (flat_vertex){color, x + width, y + height, 0};
    return corners;
}

/* Counter-clockwise, around (x, 0, z). */
static inline flat_vertex *triangle(float x, float z)
{
    flat_vertex *corners = sceGuGetMemory(3 * sizeof *corners);
    corners[0] = (flat_vertex){0xff0000ff, x - 0.5f, -0.5f, z};
    corners[1] = (flat_vertex){0xff00ff00, x + 0.5f, -0.5f, z};
    corners[2] = (flat_vertex){0xffff0000, x, 0.5f, z};
    return corners;
}

/* A texture's top left corner of `texels` a side, over `pixels` a side. */
static inline textured_vertex *square(float texels, float pixels)
{
    textured_vertex *corners = sceGuGetMemory(2 * sizeof *corners);
    corners[0] = (textured_vertex){0, 0, 8, 8, 0};
    corners[1] = (textured_vertex){texels, texels, 8 + pixels, 8 + pixels, 0};
    return corners;
}

/* Tiles of `size` a side, two triangles each, from behind the camera to well ahead of it. */
static inline flat_vertex *floor_tiles(int across, float size)
{
    static const signed char corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    flat_vertex *vertices = sceGuGetMemory(6 * across * across * (int)sizeof *vertices);
    for (int i = 0; i < 6 * across * across; i++) {
        int row = i / 6 / across;
        float x = (float)(i / 6 % across + corners[i % 6][0]) * size - (float)across * size / 2;
        float z = 1 - (float)(row + corners[i % 6][1]) * size;
        vertices[i] = (flat_vertex){0xff208020, x, -1, z};
    }
    return vertices;
}

static inline void *in_vram(unsigned offset)
{
    return (char *)sceGeEdramGetAddr() + offset;
}

/* A smooth 8888 image of many colours or, by `mask`, of few. It is written back. */
static inline void paint(void *image, unsigned width, unsigned height, int swizzled, unsigned mask)
{
    unsigned int *texels = image;
    for (unsigned y = 0; y < height; y++) {
        for (unsigned x = 0; x < width; x++) {
            unsigned place =
                swizzled ? (y & ~7U) * width + (x & ~3U) * 8 + y % 8 * 4 + x % 4 : y * width + x;
            texels[place] = 0xff800000 | ((x * 255 / width | y * 255 / height << 8) & mask);
        }
    }
    sceKernelDcacheWritebackAll();
}

static inline void start_texturing(int format, int swizzled)
{
    sceGuEnable(GU_TEXTURE_2D);
    sceGuTexMode(format, 0, 0, swizzled);
    sceGuTexFunc(GU_TFX_REPLACE, GU_TCC_RGB);
}

static inline void look_ahead(float near_plane)
{
    sceGumMatrixMode(GU_PROJECTION);
    sceGumLoadIdentity();
    sceGumPerspective(60, 16.0f / 9, near_plane, 1000);
    sceGumMatrixMode(GU_MODEL);
    sceGumLoadIdentity();
}

static inline void draw_into(int format, void *buffer, int stride, int width, int height)
{
    sceGuDrawBufferList(format, buffer, stride);
    sceGuOffset(2048 - width / 2, 2048 - height / 2);
    sceGuViewport(2048, 2048, width, height);
    sceGuScissor(0, 0, width, height);
}

static inline void draw_into_screen(void *buffer)
{
    draw_into(GU_PSM_8888, buffer, CASE_STRIDE, CASE_WIDTH, CASE_HEIGHT);
}

#endif
