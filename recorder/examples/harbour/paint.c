/* The harbour's textures, painted by formula so that the example needs no image files. */
#include "scenery.h"

#include <math.h>
#include <pspgu.h>
#include <stdlib.h>

typedef unsigned int (*painter)(int x, int y);

/* From 0 to 255, the same for the same place. */
static int speckle(int x, int y)
{
    unsigned int bits = (unsigned int)x * 0x9e3779b1u ^ (unsigned int)y * 0x85ebca6bu;
    return (int)((bits ^ bits >> 15) * 0x2c1b3c6du >> 24);
}

/* `light` is in percent. */
static unsigned int shade(int red, int green, int blue, int light)
{
    int channels[] = {red * light / 100, green * light / 100, blue * light / 100};
    unsigned int color = 0xff000000;
    for (int i = 0; i < 3; i++)
        color |= (unsigned int)(channels[i] > 255 ? 255 : channels[i]) << 8 * i;
    return color;
}

static int grain(int along, int across)
{
    return speckle(across, (along + speckle(across, 0)) / 24) / 20;
}

static unsigned int crate(int x, int y)
{
    int from_side = x < 32 ? x : 63 - x, from_top = y < 32 ? y : 63 - y;
    int from_edge = from_side < from_top ? from_side : from_top, from_brace = abs(x - y);
    if (from_side / 2 == 2 && from_top / 2 == 2)
        return shade(60, 56, 60, 100);
    if (from_edge < 8)
        return shade(236, 180, 108,
                     (from_edge % 7 ? 92 : 66) + (from_top < 8 ? grain(x, y) : grain(y, x)));
    if (from_brace < 7)
        return shade(226, 168, 98, (from_brace < 6 ? 92 : 60) + grain(x + y, x - y));
    return shade(180, 120, 66, ((x - 8) % 12 && from_edge > 8 ? 88 : 52) + grain(y, x));
}

static unsigned int planks(int x, int y)
{
    return shade(168, 128, 98, y % 8 ? 76 + speckle(y / 8, 1) / 14 + grain(x, y) : 38);
}

static unsigned int tower(int x, int y)
{
    int light = y % 4 && (x + y / 4 % 2 * 4) % 8 ? 94 + speckle(x / 4, y / 4) / 40 : 86;
    return y / 16 % 2 ? shade(214, 58, 50, light) : shade(250, 244, 232, light);
}

static unsigned int sea(int x, int y)
{
    float u = (float)x * (2 * GU_PI / TEXTURE_SIZE), v = (float)y * (2 * GU_PI / TEXTURE_SIZE);
    float swell = sinf(3 * v + 1.4f * sinf(u + v)) + 0.6f * sinf(5 * v - 2 * u + sinf(3 * u));
    int crest = swell > 0.7f ? (int)((swell - 0.7f) * 70) : 0, height = (int)(swell * 9);
    return shade(38 + height + 2 * crest, 72 + height + crest, 118 + height + crest / 3, 100);
}

/* Swizzled texels lie in blocks of 4 by 8, left to right and then top to bottom. */
static void paint_swizzled(unsigned int *texels, painter paint, int level)
{
    int size = TEXTURE_SIZE >> level;
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++)
            texels[y / 8 * 8 * size + x / 4 * 32 + y % 8 * 4 + x % 4] =
                paint(x << level, y << level);
    }
}

void paint_crate(unsigned int *texels)
{
    for (int i = 0; i < TEXTURE_SIZE * TEXTURE_SIZE; i++)
        texels[i] = crate(i % TEXTURE_SIZE, i / TEXTURE_SIZE);
}

void paint_sea(unsigned int *texels, int level)
{
    paint_swizzled(texels, sea, level);
}

void paint_planks(unsigned int *texels)
{
    paint_swizzled(texels, planks, 0);
}

void paint_tower(unsigned int *texels)
{
    paint_swizzled(texels, tower, 0);
}
