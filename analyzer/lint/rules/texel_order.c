#include "analyzer/lint/rules/texel_order.h"

#include "analyzer/base/alloc.h"

#include <math.h>
#include <stdlib.h>

enum {
    UNIT = GE_SWIZZLE_BYTES,
    BLOCK = GE_SWIZZLE_BYTES * GE_SWIZZLE_ROWS,
    SEEN_BITS = 10,
    MIRROR_TRIES = 256,
    MIRROR_MATCHES = 32,
    MIRROR_TOLERANCE = 12, /* in levels, over all channels */
    MAX_STRIDE = 1024,
    WHOLE_UNITS_WEIGHT = 6,
    FIRST_ROW_PROBES = 6,
    ROW_PROBES = 48, /* units that a row length is tried on... */
    ROW_TRIES = 256, /* ...chosen from this many */
    FEW_UNITS = 512, /* with more, one pair of texels from each is enough */
    MOST_PAIRS = 7,
};

/* 2^32 over the golden ratio: its multiples fall in step with no pattern of a texture's. */
#define GOLDEN 0x9E3779B9U

texel_order texel_order_of(const ge_texture_level *level)
{
    uint32_t row_bytes = level->stride * level->bits / 8;
    return (texel_order){row_bytes, level->swizzled, row_bytes};
}

/* From a byte's place in the plain image to its place in memory, and back. */
static uint32_t stored_at(texel_order order, uint32_t plain)
{
    uint32_t width = order.swizzler_bytes;
    for (uint32_t i = 0; i < order.swizzles; i++)
        plain = ge_swizzled_offset(plain % width, plain / width, width);
    return plain;
}

static uint32_t plain_at(texel_order order, uint32_t stored)
{
    uint32_t width = order.swizzler_bytes;
    for (uint32_t i = 0; i < order.swizzles; i++) {
        uint32_t in_band = stored % (width * GE_SWIZZLE_ROWS);
        stored +=
            in_band % BLOCK / UNIT * width + in_band / BLOCK * UNIT + in_band % UNIT - in_band;
    }
    return stored;
}

image texel_order_decode(const ge_texture *texture, texel_order order)
{
    ge_texture plain = *texture;
    plain.level.swizzled = false;
    plain.level.stride = order.row_bytes * 8 / texture->level.bits;
    plain.level.width = MIN(plain.level.width, plain.level.stride);
    plain.size = order.row_bytes * MIN(texture->level.height, GE_TEXTURE_MAX_SIDE);

    uint8_t *bytes = alloc_zeroed(plain.size + UNIT, 1);
    for (uint32_t at = 0; at < plain.size; at += UNIT) {
        uint32_t from = stored_at(order, at);
        if (from < texture->size)
            memcpy(bytes + at, texture->bytes + from, MIN(UNIT, texture->size - from));
    }
    plain.bytes = bytes;
    image picture = ge_texture_decode(&plain);
    free(bytes);
    return picture;
}

static uint32_t indexed_color(const texel_probe *probe, uint32_t value)
{
    const ge_palette *palette = &probe->texture->palette;
    return ge_palette_color(palette, ge_palette_entry(palette, value));
}

void texel_probe_init(texel_probe *probe, const ge_texture *texture, uint32_t size, bool by_index)
{
    const ge_texture_level *level = &texture->level;
    probe->texture = texture;
    probe->size = MIN(size, texture->size) / UNIT * UNIT;
    probe->unit_texels = UNIT * 8U / level->bits;
    probe->by_index = by_index;
    uint32_t values = level->bits <= 8 ? 1U << level->bits : 0;
    for (uint32_t i = 0; i < values; i++)
        probe->colors[i] = by_index ? i * (UINT8_MAX / (values - 1)) : indexed_color(probe, i);
}

static uint32_t wide_color_at(const texel_probe *probe, const uint8_t *unit, uint32_t x)
{
    const ge_texture_level *level = &probe->texture->level;
    uint32_t value = level->bits == 16 ? bytes_u16(unit + 2 * x) : bytes_u32(unit + 4 * x);
    if (!ge_format_is_paletted(level->format))
        return ge_color_widen(value, level->format);
    return probe->by_index ? value : indexed_color(probe, value);
}

static inline uint32_t color_at(const texel_probe *probe, const uint8_t *unit, uint32_t x)
{
    if (probe->unit_texels == 2 * UNIT)
        return probe->colors[ge_bits(unit[x / 2], x % 2 * 4, 4)];
    return probe->unit_texels == UNIT ? probe->colors[unit[x]] : wide_color_at(probe, unit, x);
}

/* A colour with 16 bits for each channel, so that all four are worked on at once. */
static inline uint64_t lanes_at(const texel_probe *probe, const uint8_t *unit, uint32_t x)
{
    uint32_t color = color_at(probe, unit, x);
    return (color & 0x00FF00FF) | (uint64_t)(color & 0xFF00FF00) << 24;
}

/* The root of the summed differences of the channels. */
static inline float distance(uint64_t a, uint64_t b)
{
    const uint64_t ones = 0x0001000100010001;
    const uint64_t signs = ones << 15;
    uint64_t difference = ((a | signs) - b) ^ signs;
    uint64_t negative = difference >> 15 & ones;
    uint64_t sizes = (difference ^ negative * UINT16_MAX) + negative;
    return sqrtf((float)(int)(sizes * ones >> 48));
}

static inline void add(texel_roughness *roughness, texel_join join, float amount)
{
    roughness->sum[join] += amount;
    roughness->squares[join] += amount * amount;
    roughness->count[join]++;
}

/* Where the units around one are stored. */
typedef struct {
    uint32_t below, next, next_below;
    bool ends_band, ends_row;
} neighbours;

static inline neighbours neighbours_of(texel_order order, uint32_t stored)
{
    uint32_t row = order.row_bytes;
    if (order.swizzles == 1 && order.swizzler_bytes == row) {
        uint32_t band = row * GE_SWIZZLE_ROWS;
        bool ends_band = stored % BLOCK == BLOCK - UNIT;
        uint32_t below = stored + UNIT + (ends_band ? band - BLOCK : 0);
        return (neighbours){below, stored + BLOCK, below + BLOCK, ends_band,
                            stored % band + BLOCK >= band};
    }
    uint32_t plain = plain_at(order, stored);
    return (neighbours){stored_at(order, plain + row), stored_at(order, plain + UNIT),
                        stored_at(order, plain + row + UNIT),
                        plain / row % GE_SWIZZLE_ROWS == GE_SWIZZLE_ROWS - 1,
                        plain % row + UNIT >= row};
}

/* Adds the joins of the unit at `stored`, and says whether any was rough. Each square of texels is
 * a b, with c d below them. */
static inline bool measure_unit(const texel_probe *probe, texel_order order, uint32_t stored,
                                uint32_t pairs, texel_roughness *roughness)
{
    neighbours around = neighbours_of(order, stored);
    if (around.below + UNIT > probe->size)
        return false;
    const uint8_t *bytes = probe->texture->bytes;
    uint32_t last = probe->unit_texels - 1;
    uint32_t x = (stored / UNIT * GOLDEN >> 16) * last >> 16;
    uint32_t step = pairs > 1 ? last / pairs : 0;
    bool is_rough = false;
    for (uint32_t i = 0; i < pairs; i++, x = x + step < last ? x + step : x + step - last) {
        uint64_t a = lanes_at(probe, bytes + stored, x);
        uint64_t b = lanes_at(probe, bytes + stored, x + 1);
        uint64_t c = lanes_at(probe, bytes + around.below, x);
        uint64_t d = lanes_at(probe, bytes + around.below, x + 1);
        add(roughness, TEXEL_INSIDE, distance(a, b));
        add(roughness, TEXEL_INSIDE_TWIST, distance(a + d, b + c));
        add(roughness, around.ends_band ? TEXEL_DOWN_BAND : TEXEL_DOWN, distance(a, c));
        is_rough |= a != b || a != c;
    }
    if (around.ends_row || MAX(around.next, around.next_below) + UNIT > probe->size)
        return is_rough;

    uint64_t a = lanes_at(probe, bytes + stored, last);
    uint64_t b = lanes_at(probe, bytes + around.next, 0);
    uint64_t c = lanes_at(probe, bytes + around.below, last);
    uint64_t d = lanes_at(probe, bytes + around.next_below, 0);
    add(roughness, TEXEL_SEAM, distance(a, b));
    add(roughness, TEXEL_SEAM_TWIST, distance(a + d, b + c));
    return is_rough || a != b;
}

/* The place of the `i`th of `wanted` units. */
static uint32_t spread(const texel_probe *probe, uint32_t i, uint32_t wanted)
{
    uint32_t all = probe->size / UNIT;
    return UNIT * (all <= wanted ? i : (uint32_t)((uint64_t)((i + 1) * GOLDEN) * all >> 32));
}

texel_roughness texel_measure(const texel_probe *probe, texel_order order, uint32_t units)
{
    texel_roughness roughness = {0};
    uint32_t all = probe->size / UNIT;
    uint32_t pairs =
        units > FEW_UNITS && all <= FEW_UNITS ? MIN(probe->unit_texels - 1, MOST_PAIRS) : 1;
    for (uint32_t i = 0; i < MIN(units, all); i++)
        roughness.busy += measure_unit(probe, order, spread(probe, i, units), pairs, &roughness);
    return roughness;
}

static bool is_new(bool *seen, uint32_t hash)
{
    bool *flag = &seen[hash * GOLDEN >> (32 - SEEN_BITS)];
    bool was_seen = *flag;
    *flag = true;
    return !was_seen;
}

texel_variety texel_count_variety(const texel_probe *probe, uint32_t units)
{
    texel_variety variety = {0};
    bool units_seen[1 << SEEN_BITS] = {0};
    bool shapes_seen[1 << SEEN_BITS] = {0};
    uint32_t texel_size = MAX(probe->texture->level.bits / 8U, 1);
    for (uint32_t i = 0; i < MIN(units, probe->size / UNIT); i++) {
        const uint8_t *unit = probe->texture->bytes + spread(probe, i, units);
        uint32_t shape = 0;
        for (uint32_t at = texel_size; at < UNIT; at++)
            shape = shape * 31 + (uint8_t)(unit[at] - unit[at - texel_size]);
        variety.units += is_new(units_seen, shape * GOLDEN + bytes_u32(unit));
        variety.shapes += is_new(shapes_seen, shape);
        variety.uneven += shape != 0;
    }
    return variety;
}

static int brightness_at(const texel_probe *probe, texel_order order, uint32_t x, uint32_t y)
{
    uint32_t at = stored_at(order, y * order.row_bytes + x / probe->unit_texels * UNIT);
    if (at + UNIT > probe->size)
        return 0;
    uint32_t color = color_at(probe, probe->texture->bytes + at, x % probe->unit_texels);
    int sum = 0;
    for (unsigned bit = 0; bit < 32; bit += 8)
        sum += (int)ge_bits(color, bit, 8);
    return sum;
}

bool texel_is_symmetric(const texel_probe *probe, texel_order order)
{
    uint32_t side = MIN(order.row_bytes / UNIT * probe->unit_texels, probe->size / order.row_bytes);
    side = MIN(side, probe->texture->level.width);
    if (side < 2 * GE_SWIZZLE_ROWS ||
        (side < 4 * GE_SWIZZLE_ROWS && side < probe->texture->level.width))
        return false;
    int before = 0;
    uint32_t matches = 0;
    uint32_t random = 1;
    for (uint32_t i = 0; i < MIRROR_TRIES; i++) {
        random = (random ^ random >> 13) * GOLDEN + i;
        uint32_t x = ge_bits(random, 22, 10) % side;
        uint32_t y = ge_bits(random, 12, 10) % side;
        int here = brightness_at(probe, order, x, y);
        if (abs(here - brightness_at(probe, order, y, x)) > MIRROR_TOLERANCE)
            return false;
        matches += x != y && abs(here - before) > 4 * MIRROR_TOLERANCE;
        before = here;
    }
    return matches >= MIRROR_MATCHES;
}

static uint32_t unit_distance(const uint8_t *a, const uint8_t *b)
{
    int sum = 0;
    for (int i = 0; i < UNIT; i++)
        sum += abs(a[i] - b[i]);
    return (uint32_t)sum;
}

/* Units on which row lengths are tried. In swizzled data only a block's last row has the texels
 * below it a row length away. */
typedef struct {
    const uint8_t *units[ROW_PROBES];
    uint32_t rows; /* of a block */
} row_trial;

/* Takes flat units only for want of others. */
static void pick_units(row_trial *trial, const uint8_t *bytes, uint32_t size)
{
    uint32_t step = UNIT * trial->rows;
    uint32_t count = 0;
    for (uint32_t i = 1; count < ROW_PROBES; i++) {
        uint32_t place = (uint32_t)((uint64_t)(i * GOLDEN) * (size / step) >> 32);
        const uint8_t *unit = bytes + place * step + step - UNIT;
        if (i > ROW_TRIES || memcmp(unit, unit + 4, UNIT - 4) != 0)
            trial->units[count++] = unit;
    }
}

static uint32_t row_distance(const row_trial *trial, uint32_t row, uint32_t probes, uint32_t limit)
{
    uint32_t below = (row - UNIT) * trial->rows + UNIT;
    uint32_t sum = 0;
    for (uint32_t i = 0; i < probes && sum < limit; i++)
        sum += unit_distance(trial->units[i], trial->units[i] + below);
    return sum;
}

uint32_t texel_likeliest_row(const texel_probe *probe, texel_order order)
{
    row_trial trial = {.rows = order.swizzles ? GE_SWIZZLE_ROWS : 1};
    uint32_t bits = probe->texture->level.bits;
    uint32_t step = order.swizzles ? UNIT : MAX(bits / 8, 1);
    uint32_t shortest = MAX(order.row_bytes / 4 / step * step, UNIT);
    uint32_t longest = MIN(MAX_STRIDE * bits / 8, order.row_bytes * 4);
    longest = MIN(longest, probe->size / trial.rows / 2);
    if (longest < order.row_bytes)
        return order.row_bytes;
    pick_units(&trial, probe->texture->bytes, probe->size - longest * trial.rows);

    /* A slanted picture resembles itself a texel to one side, so whole units get a start. */
    uint32_t best = order.row_bytes;
    uint32_t least = row_distance(&trial, best, ROW_PROBES, UINT32_MAX) * WHOLE_UNITS_WEIGHT;
    uint32_t first_look = row_distance(&trial, best, FIRST_ROW_PROBES, UINT32_MAX);
    for (uint32_t row = shortest; row <= longest; row += step) {
        if (row_distance(&trial, row, FIRST_ROW_PROBES, first_look) >= first_look)
            continue;
        uint32_t weight = row % UNIT == 0 ? WHOLE_UNITS_WEIGHT : WHOLE_UNITS_WEIGHT + 1;
        uint32_t distance = row_distance(&trial, row, ROW_PROBES, least / weight + 1) * weight;
        if (distance < least) {
            least = distance;
            best = row;
        }
    }
    return best;
}

float texel_mean(const texel_roughness *roughness, texel_join join)
{
    return roughness->count[join] ? roughness->sum[join] / (float)roughness->count[join] : 0;
}
