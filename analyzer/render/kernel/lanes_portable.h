/* The operations of lanes.h for any processor: four lanes, which NEON and SSE2 hold in a register.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_LANES_PORTABLE_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_LANES_PORTABLE_H

#define LANE_X ((vint){0, 1, 2, 3})
#define LANE_Y ((vint){0, 0, 0, 0})

typedef uint16_t row16 __attribute__((vector_size(BLOCK_WIDTH * 2)));

INLINE bool any(vint mask)
{
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

/* Bit n is set if lane n of the mask is. */
INLINE unsigned lane_bits(vint mask)
{
    vint bits = mask & (vint){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}

INLINE vint min_ints(vint a, vint b)
{
    return (vint)choose(a < b, (vword)a, (vword)b);
}

INLINE vint max_ints(vint a, vint b)
{
    return (vint)choose(a > b, (vword)a, (vword)b);
}

/* These two take their channels as signed. */
INLINE vpair min_pairs(vpair a, vpair b)
{
    return (vpair)choose((vint)((vsigned_pair)a < (vsigned_pair)b), (vword)a, (vword)b);
}

INLINE vpair max_pairs(vpair a, vpair b)
{
    return (vpair)choose((vint)((vsigned_pair)a > (vsigned_pair)b), (vword)a, (vword)b);
}

/* The upper 16 bits of each product. */
INLINE vpair multiply_high(vpair a, vpair b)
{
    vword low = ((vword)a & 0xffff) * ((vword)b & 0xffff);
    vword high = ((vword)a >> 16) * ((vword)b >> 16);
    return (vpair)(low >> 16 | (high & 0xffff0000));
}

/* Rounds toward zero. What does not fit, or is no number, becomes INT32_MIN. */
INLINE vint to_ints(vfloat value)
{
    vint fits = magnitude(value) < 0x1p31F;
    return __builtin_convertvector((vfloat)choose(fits, (vword)value, (vword)floats(-0x1p31F)),
                                   vint);
}

/* The same, but rounds to nearest. */
INLINE vint nearest_ints(vfloat value)
{
    vfloat whole_only = (vfloat)(((vint)value & INT32_MIN) | (vint)floats(0x1p23F));
    vfloat rounded = value + whole_only - whole_only;
    return to_ints((vfloat)choose(magnitude(value) < 0x1p23F, (vword)rounded, (vword)value));
}

/* The 32 bits at each byte offset. */
INLINE vword gather_bytes(const uint8_t *base, const lane_list *offset)
{
    const uint32_t *at = offset->lane;
    return (vword){bytes_u32(base + at[0]), bytes_u32(base + at[1]), bytes_u32(base + at[2]),
                   bytes_u32(base + at[3])};
}

INLINE vword gather_words(const uint32_t *table, const lane_list *index)
{
    const uint32_t *at = index->lane;
    return (vword){table[at[0]], table[at[1]], table[at[2]], table[at[3]]};
}

/* The words of a table that the bytes at some offsets name. */
INLINE vword gather_through(const uint32_t *table, const uint8_t *base, const lane_list *offset)
{
    const uint32_t *at = offset->lane;
    return (vword){table[base[at[0]]], table[base[at[1]]], table[base[at[2]]], table[base[at[3]]]};
}

/* As gather_words, for tables of 8 and of 16 entries; higher bits of an index are ignored. */
INLINE vword look_up8(const uint32_t *table, vword index)
{
    return gather_words(table, &(lane_list){index & 7});
}

INLINE vword look_up16(const uint32_t *table, vword index)
{
    return gather_words(table, &(lane_list){index & 15});
}

/* A block with the same four values in every row, and one with a value for each row. */
INLINE vfloat for_each_column(const float *values)
{
    return (vfloat){values[0], values[1], values[2], values[3]};
}

INLINE vfloat for_each_row(const float *values)
{
    return floats(values[0]);
}

/* A block of 32-bit or 16-bit pixels, from the start of each of its rows. */
INLINE vword load_block32(uint8_t *const row[BLOCK_HEIGHT])
{
    vword value;
    memcpy(&value, row[0], sizeof value);
    return value;
}

INLINE void store_block32(uint8_t *const row[BLOCK_HEIGHT], vword value)
{
    memcpy(row[0], &value, sizeof value);
}

INLINE vword load_block16(uint8_t *const row[BLOCK_HEIGHT])
{
    row16 value;
    memcpy(&value, row[0], sizeof value);
    return __builtin_convertvector(value, vword);
}

INLINE void store_block16(uint8_t *const row[BLOCK_HEIGHT], vword value)
{
    row16 narrow = __builtin_convertvector(value, row16);
    memcpy(row[0], &narrow, sizeof narrow);
}

#endif
