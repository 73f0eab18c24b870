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

INLINE vword gather_bytes(const uint8_t *base, vword offset)
{
    return (vword)_mm256_i32gather_epi32((const void *)base, (__m256i)offset, 1);
}

INLINE vword gather_words(const uint32_t *table, vword index)
{
    return (vword)_mm256_i32gather_epi32((const void *)table, (__m256i)index, 4);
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
