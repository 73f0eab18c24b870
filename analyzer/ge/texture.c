#include "analyzer/ge/texture.h"

#include "analyzer/base/alloc.h"

/* A DXT block has its colour codes first, then its two end colours, then any alpha. */
enum { DXT_SIDE = 4, DXT_ENDS = 4, DXT_ALPHA = 8, DXT5_ALPHA_ENDS = 14, DXT_MAX_BYTES = 16 };

ge_palette ge_palette_of(const ge_state *state, uint32_t level)
{
    const uint32_t *value = state->regs.value;
    uint32_t mode = value[GE_PALETTE_MODE];
    uint32_t format = ge_bits(mode, 0, 2);
    bool per_level = value[GE_TEXTURE_MODE] & GE_TEXTURE_MODE_PALETTE_PER_LEVEL &&
                     ge_bits(value[GE_TEXTURE_FORMAT], 0, 4) == GE_FORMAT_T4;
    return (ge_palette){
        .bytes = state->palette,
        .format = format,
        .entries = GE_PALETTE_BYTES * 8 / ge_format_bits(format),
        .shift = ge_bits(mode, 2, 5),
        .mask = ge_bits(mode, 8, 8),
        .offset = ge_bits(mode, 16, 5) << 4,
        .level_offset = per_level ? level * GE_PALETTE_LEVEL_ENTRIES : 0,
    };
}

ge_range ge_texel_bytes(const ge_texture_level *level, uint32_t x, uint32_t y)
{
    if (ge_format_is_dxt(level->format)) {
        uint32_t size = DXT_SIDE * DXT_SIDE * level->bits / 8U;
        return (ge_range){(y / DXT_SIDE * (level->stride / DXT_SIDE) + x / DXT_SIDE) * size, size};
    }
    uint32_t row_bytes = level->stride * level->bits / 8;
    uint32_t column = x * level->bits / 8;
    return (ge_range){
        level->swizzled ? ge_swizzled_offset(column, y, row_bytes) : y * row_bytes + column,
        (level->bits + 7U) / 8,
    };
}

ge_texture ge_texture_of(const ge_state *state, const ge_memory *memory, uint32_t level)
{
    ge_texture texture = {
        .level = ge_state_texture_level(state, level),
        .palette = ge_palette_of(state, level),
    };
    texture.bytes = ge_memory_at(memory, texture.level.address, &texture.size);
    return texture;
}

/* The colour that is `toward` parts in `parts` of the way between a block's ends. Unlike a 5650
 * texel, an end has red on top and is widened with zeros. */
static uint32_t dxt_mix(uint32_t first, uint32_t second, uint32_t toward, uint32_t parts)
{
    static const struct {
        unsigned first_bit, bits;
    } channels[] = {{11, 5}, {5, 6}, {0, 5}};
    uint32_t color = 0;
    for (unsigned c = 0; c < COUNT_OF(channels); c++) {
        uint32_t sum = ge_bits(first, channels[c].first_bit, channels[c].bits) * (parts - toward) +
                       ge_bits(second, channels[c].first_bit, channels[c].bits) * toward;
        color |= (sum << (8 - channels[c].bits)) / parts << (8 * c);
    }
    return color;
}

static uint32_t dxt5_alpha(const uint8_t *block, uint32_t place)
{
    uint32_t bit = place * 3;
    uint32_t code = ge_bits(bytes_u16(block + DXT_ALPHA + bit / 8), bit % 8, 3);
    uint32_t first = block[DXT5_ALPHA_ENDS];
    uint32_t second = block[DXT5_ALPHA_ENDS + 1];
    uint32_t parts = first > second ? 7 : 5;
    if (code > parts)
        return code == 7 ? 255 : 0;
    uint32_t toward = code == 0 ? 0 : code == 1 ? parts : code - 1;
    return ((first * (parts - toward) << 8) / parts + (second * toward << 8) / parts + 31) >> 8;
}

static uint32_t dxt_color(const uint8_t *block, uint32_t format, uint32_t place)
{
    static const uint8_t thirds[] = {0, 3, 1, 2};
    static const uint8_t halves[] = {0, 2, 1};
    uint32_t code = ge_bits(bytes_u32(block), 2 * place, 2);
    uint32_t first = bytes_u16(block + DXT_ENDS);
    uint32_t second = bytes_u16(block + DXT_ENDS + 2);
    uint32_t color = 0;
    uint32_t alpha = 255;
    if (first > second)
        color = dxt_mix(first, second, thirds[code], 3);
    else if (code < COUNT_OF(halves))
        color = dxt_mix(first, second, halves[code], 2);
    else
        alpha = 0;
    if (format == GE_FORMAT_DXT3)
        alpha = ge_bits(block[DXT_ALPHA + place / 2], place % 2 * 4, 4) << 4;
    else if (format == GE_FORMAT_DXT5)
        alpha = dxt5_alpha(block, place);
    return color | alpha << 24;
}

uint32_t ge_texture_value(const ge_texture *texture, uint32_t x, uint32_t y)
{
    static const uint8_t missing[DXT_MAX_BYTES];
    const ge_texture_level *level = &texture->level;
    ge_range place = ge_texel_bytes(level, x, y);
    bool present = place.address < texture->size && place.size <= texture->size - place.address;
    const uint8_t *bytes = present ? texture->bytes + place.address : missing;
    if (ge_format_is_dxt(level->format))
        return dxt_color(bytes, level->format, y % DXT_SIDE * DXT_SIDE + x % DXT_SIDE);
    switch (level->bits) {
    case 4:
        return ge_bits(*bytes, x % 2 * 4, 4);
    case 8:
        return *bytes;
    case 16:
        return bytes_u16(bytes);
    case 32:
        return bytes_u32(bytes);
    default:
        return 0;
    }
}

uint32_t ge_texture_color(const ge_texture *texture, uint32_t x, uint32_t y)
{
    uint32_t value = ge_texture_value(texture, x, y);
    if (ge_format_is_paletted(texture->level.format))
        return ge_palette_color(&texture->palette, ge_palette_entry(&texture->palette, value));
    return ge_color_widen(value, texture->level.format);
}

/* Decodes the texels in 16 bytes, which lie together whether or not the level is swizzled. `colors`
 * has the colour of each value of a T4 or T8 texel. */
static void decode_unit(const ge_texture *texture, const uint32_t *colors, const uint8_t *bytes,
                        uint32_t *out)
{
    const ge_texture_level *level = &texture->level;
    if (level->format == GE_FORMAT_T4) {
        for (int i = 0; i < GE_SWIZZLE_BYTES; i++) {
            *out++ = colors[bytes[i] & 0xF];
            *out++ = colors[bytes[i] >> 4];
        }
    } else if (level->format == GE_FORMAT_T8) {
        for (int i = 0; i < GE_SWIZZLE_BYTES; i++)
            *out++ = colors[bytes[i]];
    } else if (level->format == GE_FORMAT_8888) {
        memcpy(out, bytes, GE_SWIZZLE_BYTES);
    } else {
        for (int i = 0; i < GE_SWIZZLE_BYTES; i += 2)
            *out++ = ge_color_widen(bytes_u16(bytes + i), level->format);
    }
}

image ge_texture_decode(const ge_texture *texture)
{
    const ge_texture_level *level = &texture->level;
    image picture =
        image_new(MIN(level->width, GE_TEXTURE_MAX_SIDE), MIN(level->height, GE_TEXTURE_MAX_SIDE));
    uint32_t colors[UINT8_MAX + 1] = {0};
    for (uint32_t i = 0; ge_format_is_paletted(level->format) && i < COUNT_OF(colors); i++)
        colors[i] = ge_palette_color(&texture->palette, ge_palette_entry(&texture->palette, i));

    uint32_t unit = level->format <= GE_FORMAT_T8 ? GE_SWIZZLE_BYTES * 8U / level->bits : 0;
    for (uint32_t y = 0; y < picture.height; y++) {
        uint32_t *row = picture.pixels + y * picture.width;
        uint32_t x = 0;
        for (; unit != 0 && x + unit <= picture.width; x += unit) {
            uint32_t offset = ge_texel_bytes(level, x, y).address;
            if (offset + GE_SWIZZLE_BYTES > texture->size)
                break;
            decode_unit(texture, colors, texture->bytes + offset, row + x);
        }
        for (; x < picture.width; x++)
            row[x] = ge_texture_color(texture, x, y);
    }
    return picture;
}

void ge_swizzle(uint8_t *to, const uint8_t *from, uint32_t row_bytes, uint32_t rows)
{
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < row_bytes; x += GE_SWIZZLE_BYTES, from += GE_SWIZZLE_BYTES)
            memcpy(to + ge_swizzled_offset(x, y, row_bytes), from, GE_SWIZZLE_BYTES);
    }
}

void ge_unswizzle(uint8_t *to, const uint8_t *from, uint32_t row_bytes, uint32_t rows)
{
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < row_bytes; x += GE_SWIZZLE_BYTES, to += GE_SWIZZLE_BYTES)
            memcpy(to, from + ge_swizzled_offset(x, y, row_bytes), GE_SWIZZLE_BYTES);
    }
}
