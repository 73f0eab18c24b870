/* Textures and palettes of every format, decoded as the GE decodes them. Colours have red in the
 * low byte. Every function goes by the ge_texture_level that it is given, so to read a texture the
 * other way, change `swizzled` (or the stride, or the format) in a copy. */
#ifndef GESCOPE_ANALYZER_GE_TEXTURE_H
#define GESCOPE_ANALYZER_GE_TEXTURE_H

#include "analyzer/base/image.h"
#include "analyzer/ge/memory.h"
#include "analyzer/ge/state.h"

enum {
    GE_TEXTURE_MAX_SIDE = 512, /* the GE addresses no more, whatever size is declared */
    GE_SWIZZLE_BYTES = 16,     /* a swizzled block is this wide... */
    GE_SWIZZLE_ROWS = 8,       /* ...and this high */
    GE_PALETTE_MAX_ENTRIES = GE_PALETTE_BYTES / 2,
    GE_PALETTE_LEVEL_ENTRIES = 16,
};

/* One of the four direct formats to 8888, by repeating bits. 5650 is opaque. */
static inline uint32_t ge_color_widen(uint32_t packed, uint32_t format)
{
    uint32_t top;
    switch (format) {
    case GE_FORMAT_5650:
        top = (packed & 0x1F) << 3 | (packed & 0xF800) << 8;
        return top | (top >> 5 & 0x070007) | (packed & 0x7E0) << 5 | (packed & 0x600) >> 1 |
               0xFF000000;
    case GE_FORMAT_5551:
        top = (packed & 0x1F) << 3 | (packed & 0x3E0) << 6 | (packed & 0x7C00) << 9;
        return top | (top >> 5 & 0x070707) | (packed & 0x8000 ? 0xFF000000 : 0);
    case GE_FORMAT_4444:
        top =
            (packed & 0xF) | (packed & 0xF0) << 4 | (packed & 0xF00) << 8 | (packed & 0xF000) << 12;
        return top | top << 4;
    default:
        return packed;
    }
}

/* A palette, and the way from a texel's value to one of its entries. */
typedef struct {
    const uint8_t *bytes; /* GE_PALETTE_BYTES */
    uint32_t format;
    uint32_t entries; /* 256 or 512 */
    uint32_t shift, mask, offset;
    uint32_t level_offset; /* where each level of a T4 texture has 16 entries of its own */
} ge_palette;

/* The palette as loaded, for one level of the current texture. It points into `state`. */
ge_palette ge_palette_of(const ge_state *state, uint32_t level);

static inline uint32_t ge_palette_entry(const ge_palette *palette, uint32_t value)
{
    uint32_t entry = (value >> palette->shift & palette->mask) | palette->offset;
    return (entry + palette->level_offset) & (palette->entries - 1);
}

static inline uint32_t ge_palette_color(const ge_palette *palette, uint32_t entry)
{
    return palette->format == GE_FORMAT_8888
               ? bytes_u32(palette->bytes + 4 * entry)
               : ge_color_widen(bytes_u16(palette->bytes + 2 * entry), palette->format);
}

/* Where the bytes of texel (x, y) are: `address` counts from the level's own. A T4 texel has the
 * byte that it shares, and a DXT texel its whole block. */
ge_range ge_texel_bytes(const ge_texture_level *level, uint32_t x, uint32_t y);

/* A level with its bytes. Those that are not there read as zero. */
typedef struct {
    ge_texture_level level;
    const uint8_t *bytes;
    uint32_t size;
    ge_palette palette;
} ge_texture;

/* A level of the current texture. It points into `state` and `memory`. */
ge_texture ge_texture_of(const ge_state *state, const ge_memory *memory, uint32_t level);

/* A texel as it is stored: a colour's bits or a palette index. For DXT, its colour. */
uint32_t ge_texture_value(const ge_texture *texture, uint32_t x, uint32_t y);
uint32_t ge_texture_color(const ge_texture *texture, uint32_t x, uint32_t y);

/* The whole level, up to GE_TEXTURE_MAX_SIDE a side, for the caller to free. */
image ge_texture_decode(const ge_texture *texture);

/* Where byte `x` of row `y` is in swizzled data whose rows have `row_bytes`, a multiple of 16. */
static inline uint32_t ge_swizzled_offset(uint32_t x, uint32_t y, uint32_t row_bytes)
{
    uint32_t column = x % GE_SWIZZLE_BYTES;
    uint32_t row = y % GE_SWIZZLE_ROWS;
    return (y - row) * row_bytes + (x - column) * GE_SWIZZLE_ROWS + row * GE_SWIZZLE_BYTES + column;
}

/* `row_bytes` is a multiple of 16 and `rows` of 8. The buffers do not overlap. */
void ge_swizzle(uint8_t *to, const uint8_t *from, uint32_t row_bytes, uint32_t rows);
void ge_unswizzle(uint8_t *to, const uint8_t *from, uint32_t row_bytes, uint32_t rows);

#endif
