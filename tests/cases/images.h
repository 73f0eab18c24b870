/* Images and a swizzler for the texture cases. Nothing here calls sceGu or the cache functions. */
#ifndef GESCOPE_TESTS_CASES_IMAGES_H
#define GESCOPE_TESTS_CASES_IMAGES_H

#include "tests/cases/shapes.h"

#define TEXTURE_ALIGNED __attribute__((aligned(16)))

/* From 0 to 127 and back. */
static inline unsigned wave(int at)
{
    return (unsigned)(at & 128 ? ~at & 127 : at & 127);
}

/* Crossing waves with a little grain, from 0 to 255. */
static inline unsigned shade(int x, int y)
{
    unsigned grain = ((unsigned)x * 0x9e3779b1U ^ (unsigned)y * 0x85ebca6bU) * 0xc2b2ae35U >> 29;
    return (wave(x * 5 + (int)wave(y * 4)) + wave(y * 6 - x * 2)) * 31 / 32 + grain;
}

static inline unsigned tint(unsigned level)
{
    return 0xff000000U | (255 - level) << 16 | (level / 2 + 64) << 8 | level;
}

static inline void picture_8888(unsigned *pixels, int width, int height, int stride)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            pixels[y * stride + x] = tint(shade(x, y));
    }
}

static inline void picture_5650(unsigned short *pixels, int width, int height, int stride)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            unsigned level = shade(x, y);
            pixels[y * stride + x] = (unsigned short)(level >> 3 | level >> 2 << 5 | 12 << 11);
        }
    }
}

static inline void picture_t8(unsigned char *indices, int width, int height, int stride)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            indices[y * stride + x] = (unsigned char)shade(x, y);
    }
}

static inline void make_palette(unsigned *colors, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        colors[i] = tint(i * 255 / (count - 1));
}

/* Like the swizzlers that programs copy, it takes a width in bytes and leaves out part blocks. */
static inline void swizzle(void *to, const void *from, int width, int height)
{
    unsigned char *out = to;
    for (int band = 0; band < height / 8; band++) {
        for (int block = 0; block < width / 16; block++) {
            for (int row = 0; row < 8; row++, out += 16)
                memcpy(out, (const char *)from + (band * 8 + row) * width + block * 16, 16);
        }
    }
}

#endif
