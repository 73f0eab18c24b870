#include "tests/support/paintings.h"

#include "analyzer/base/alloc.h"

#include <math.h>

static uint32_t rgb(uint32_t red, uint32_t green, uint32_t blue)
{
    return 0xFF000000 | (red & 0xFF) | (green & 0xFF) << 8 | (blue & 0xFF) << 16;
}

static uint32_t grey(uint32_t level)
{
    return rgb(level, level, level);
}

static uint32_t either(bool first)
{
    return first ? rgb(255, 240, 200) : rgb(20, 60, 90);
}

static uint32_t chance(uint32_t x, uint32_t y, uint32_t seed)
{
    uint32_t hash = x * 0x85EBCA6B ^ y * 0xC2B2AE35 ^ (seed + 1) * 0x27D4EB2F;
    hash = (hash ^ hash >> 15) * 0x2C1B3C6D;
    hash = (hash ^ hash >> 12) * 0x297A2D39;
    return hash >> 24;
}

static uint32_t hills(uint32_t x, uint32_t y, uint32_t cell, uint32_t seed)
{
    uint32_t sum = 0;
    for (uint32_t corner = 0; corner < 4; corner++) {
        uint32_t across = corner % 2 ? x % cell : cell - x % cell;
        uint32_t down = corner / 2 ? y % cell : cell - y % cell;
        sum += chance(x / cell + corner % 2, y / cell + corner / 2, seed) * across * down;
    }
    return sum / (cell * cell);
}

static uint32_t clouds(painting_point at)
{
    uint32_t level = (hills(at.x, at.y, at.scale + 4, 1) * 3 + hills(at.x, at.y, 3, 2)) / 4;
    return rgb(level, (level + hills(at.x, at.y, 21, 3)) / 2, level / 2 + 40);
}

static uint32_t radius(painting_point at)
{
    return (uint32_t)hypot(at.x - at.width / 2.0, at.y - at.height / 2.0);
}

static uint32_t glow(painting_point at)
{
    return grey(255 - MIN(radius(at) * 500 / MAX(at.width, at.height), 255));
}

static uint32_t rings(painting_point at)
{
    return either(radius(at) / (at.scale / 2 + 3) % 2);
}

static uint32_t ramps(painting_point at)
{
    return rgb(at.x * 256 / at.width, at.y * 256 / at.height, 128);
}

static uint32_t shaded_chessboard(painting_point at)
{
    bool light = (at.x / (at.scale + 3) + at.y / (at.scale + 3)) % 2;
    return rgb(at.x * 256 / at.width, at.y * 256 / at.height, light ? 255 : 0);
}

/* Each glyph is a few of nine strokes, with a gap around it. */
static uint32_t font(painting_point at)
{
    uint32_t cell = at.scale < 8 ? 8 : 16;
    uint32_t x = at.x % cell * 8 / cell;
    uint32_t y = at.y % cell * 8 / cell;
    uint32_t strokes =
        (uint32_t)((x == 1) | (x == 5) << 1 | (y == 0) << 2 | (y == 3) << 3 | (y == 6) << 4 |
                   (x == y) << 5 | (x + y == 6) << 6 | (x == 3) << 7);
    uint32_t glyph =
        chance(at.x / cell, at.y / cell, at.scale) & chance(at.x / cell, at.y / cell, 99);
    return x >= 1 && x <= 5 && y <= 6 && (glyph | 1) & strokes ? 0xFFFFFFFF : 0;
}

static uint32_t padded(painting_point at)
{
    return at.x < at.width * 5 / 8 && at.y < at.height * 9 / 16 ? clouds(at) : 0;
}

static uint32_t tiles(painting_point at)
{
    uint32_t tile = chance(at.x / 16, at.y / 16, at.scale) % 5;
    return clouds((painting_point){at.x % 16 + 40 * tile, at.y % 16, 16, 16, at.scale});
}

static uint32_t animation(painting_point at)
{
    uint32_t frame = at.x / (at.width / 2);
    at.width /= 2;
    at.x %= at.width;
    at.y += frame * (at.scale % 2);
    return clouds(at);
}

static uint32_t dot(painting_point at)
{
    return radius(at) <= at.scale / 4 ? 0xFFFFFFFF : 0;
}

static uint32_t stars(painting_point at)
{
    return grey(chance(at.x, at.y, at.scale) < at.scale ? 255 : 0);
}

static uint32_t noise(painting_point at)
{
    return rgb(chance(at.x, at.y, at.scale), chance(at.x, at.y, 50), chance(at.x, at.y, 60));
}

static uint32_t mosaic(painting_point at)
{
    return noise((painting_point){at.x / at.scale, at.y / at.scale, 0, 0, 1});
}

static uint32_t dither(painting_point at)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    uint32_t level = at.scale % 2 ? at.y * 256 / at.height : glow(at) & 0xFF;
    uint32_t step = at.scale < 4 ? 255 : 51;
    return grey(MIN((level + bayer[at.y % 4][at.x % 4] * step / 16) / step * step, 255));
}

static uint32_t scanlines(painting_point at)
{
    return at.y / (at.scale % 2 + 1) % 2 ? clouds(at) : grey(0);
}

static uint32_t chessboard(painting_point at)
{
    return either((at.x / at.scale + at.y / at.scale) % 2);
}

static uint32_t rows(painting_point at)
{
    return either(at.y / at.scale % 2);
}

static uint32_t columns(painting_point at)
{
    return either(at.x / at.scale % 2);
}

static uint32_t slants(painting_point at)
{
    return either((at.x + at.y) / at.scale % 2);
}

static uint32_t grid(painting_point at)
{
    return either(at.x % (2 * at.scale) == 0 || at.y % (2 * at.scale) == 0);
}

static uint32_t bricks(painting_point at)
{
    uint32_t high = 2 * at.scale;
    return either(at.y % high == 0 || (at.x + at.y / high * high) % (2 * high) == 0);
}

static uint32_t sky(painting_point at)
{
    return grey(at.y * 256 / at.height * at.scale);
}

static uint32_t lookup(painting_point at)
{
    return grey(at.x * 256 / at.width * at.scale);
}

static uint32_t counter(painting_point at)
{
    return 0xFF000000 | (at.y * at.width + at.x) * at.scale;
}

static uint32_t exclusive_or(painting_point at)
{
    return grey((at.x ^ at.y) * at.scale);
}

static uint32_t product(painting_point at)
{
    return 0xFF000000 | at.x * at.y * at.scale;
}

static uint32_t masked_ramps(painting_point at)
{
    return chessboard(at) == either(true) ? ramps(at) : grey(0);
}

const painting paintings[] = {
    {"clouds", clouds, true},
    {"glow", glow, true},
    {"rings", rings, true},
    {"ramps", ramps, true},
    {"shaded chessboard", shaded_chessboard, true},
    {"font", font, true},
    {"padded", padded, true},
    {"tiles", tiles, true},
    {"animation", animation, true},
    {"dot", dot, false},
    {"stars", stars, false},
    {"noise", noise, false},
    {"mosaic", mosaic, false},
    {"dither", dither, false},
    {"scanlines", scanlines, false},
    {"chessboard", chessboard, false},
    {"masked ramps", masked_ramps, false},
    {"rows", rows, false},
    {"columns", columns, false},
    {"slants", slants, false},
    {"grid", grid, false},
    {"bricks", bricks, false},
    {"sky", sky, false},
    {"lookup", lookup, false},
    {"counter", counter, false},
    {"exclusive or", exclusive_or, false},
    {"product", product, false},
};
const size_t painting_count = COUNT_OF(paintings);
