/* The operations of lanes.h with AVX2. lanes_portable.h says what each one does. */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_LANES_AVX2_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_LANES_AVX2_H

#define LANE_X ((vint){0, 1, 2, 3, 0, 1, 2, 3})
#define LANE_Y ((vint){0, 0, 0, 0, 1, 1, 1, 1})

INLINE bool any(vint mask)
{
    return !_mm256_testz_si256((__m256i)mask, (__m256i)mask);
}

INLINE unsigned lane_bits(vint mask)
{
    return (unsigned)_mm256_movemask_ps((__m256)mask);
}

INLINE vint min_ints(vint a, vint b)
{
    return (vint)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE vint max_ints(vint a, vint b)
{
    return (vint)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE vpair min_pairs(vpair a, vpair b)
{
    return (vpair)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

INLINE vpair max_pairs(vpair a, vpair b)
{
    return (vpair)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

INLINE vpair multiply_high(vpair a, vpair b)
{
    return (vpair)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

INLINE vint to_ints(vfloat value)
{
    return (vint)_mm256_cvttps_epi32((__m256)value);
}

INLINE vint nearest_ints(vfloat value)
{
    return (vint)_mm256_cvtps_epi32((__m256)value);
}

/* Loading lane by lane beats AVX2's own gather, by far where one index leads to another. */
INLINE __m256i everywhere(const void *word)
{
    return _mm256_broadcastd_epi32(_mm_loadu_si32(word));
}

#define LOAD_LANES(address_of) \
    (vword) _mm256_blend_epi32(LOAD_FOUR(address_of, 0), LOAD_FOUR(address_of, 4), 0xF0)
#define LOAD_FOUR(address_of, n) \
    _mm256_blend_epi32(LOAD_TWO(address_of, n), LOAD_TWO(address_of, (n) + 2), 0xCC)
#define LOAD_TWO(address_of, n) \
    _mm256_blend_epi32(everywhere(address_of(n)), everywhere(address_of((n) + 1)), 0xAA)

INLINE vword gather_bytes(const uint8_t *base, const lane_list *offset)
{
#define BYTES_AT(n) (base + offset->lane[n])
    return LOAD_LANES(BYTES_AT);
}

INLINE vword gather_words(const uint32_t *table, const lane_list *index)
{
#define WORD_AT(n) (table + index->lane[n])
    return LOAD_LANES(WORD_AT);
}

INLINE vword gather_through(const uint32_t *table, const uint8_t *base, const lane_list *offset)
{
#define WORD_NAMED_AT(n) (table + base[offset->lane[n]])
    return LOAD_LANES(WORD_NAMED_AT);
}

INLINE vword look_up8(const uint32_t *table, vword index)
{
    return (vword)_mm256_permutevar8x32_epi32(_mm256_loadu_si256((const void *)table),
                                              (__m256i)index);
}

INLINE vword look_up16(const uint32_t *table, vword index)
{
    return (vword)_mm256_blendv_ps((__m256)look_up8(table, index),
                                   (__m256)look_up8(table + 8, index), (__m256)(index << 28));
}

INLINE vfloat for_each_column(const float *values)
{
    __m128 row = _mm_loadu_ps(values);
    return (vfloat)_mm256_set_m128(row, row);
}

INLINE vfloat for_each_row(const float *values)
{
    return (vfloat)_mm256_blend_ps(_mm256_set1_ps(values[0]), _mm256_set1_ps(values[1]), 0xF0);
}

INLINE vword load_block32(uint8_t *const row[BLOCK_HEIGHT])
{
    return (vword)_mm256_loadu2_m128i((const void *)row[1], (const void *)row[0]);
}

INLINE void store_block32(uint8_t *const row[BLOCK_HEIGHT], vword value)
{
    _mm256_storeu2_m128i((void *)row[1], (void *)row[0], (__m256i)value);
}

INLINE vword load_block16(uint8_t *const row[BLOCK_HEIGHT])
{
    return (vword)_mm256_cvtepu16_epi32(
        _mm_unpacklo_epi64(_mm_loadu_si64(row[0]), _mm_loadu_si64(row[1])));
}

INLINE void store_block16(uint8_t *const row[BLOCK_HEIGHT], vword value)
{
    __m256i narrow = _mm256_packus_epi32((__m256i)value, (__m256i)value);
    _mm_storeu_si64(row[0], _mm256_castsi256_si128(narrow));
    _mm_storeu_si64(row[1], _mm256_extracti128_si256(narrow, 1));
}

#endif
