/*
 * The vectors that the pixel kernel is written in: one lane for each pixel of a block, which is
 * four pixels wide and LANES / 4 high.
 *
 * Arithmetic is the compiler's own vector arithmetic. The few operations that C cannot spell come
 * from lanes_portable.h or lanes_avx2.h, and both give the same bits for every input.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_LANES_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_LANES_H

#include "analyzer/base/bytes.h"

#include <stdbool.h>

#ifdef KERNEL_AVX2
#define LANES 8
#else
#define LANES 4
#endif

enum { BLOCK_WIDTH = 4, BLOCK_HEIGHT = LANES / BLOCK_WIDTH, ALL_LANES = (1 << LANES) - 1 };

typedef int32_t vint __attribute__((vector_size(LANES * 4))); /* also masks: 0 or -1 */
typedef uint32_t vword __attribute__((vector_size(LANES * 4)));
typedef float vfloat __attribute__((vector_size(LANES * 4)));
/* Two colour channels for each pixel. */
typedef uint16_t vpair __attribute__((vector_size(LANES * 4)));
typedef int16_t vsigned_pair __attribute__((vector_size(LANES * 4)));

typedef uint32_t vword_in_array __attribute__((vector_size(LANES * 4), aligned(4), may_alias));

/* A vector in memory, where single lanes are cheap to read. */
typedef union {
    vword all;
    uint32_t lane[LANES];
} lane_list;

/* Callers pass constants to these, and get a loop that is made for them. */
#define INLINE static inline __attribute__((always_inline))

INLINE vint ints(int32_t value)
{
    return (vint){0} + value;
}

INLINE vword words(uint32_t value)
{
    return (vword){0} + value;
}

INLINE vfloat floats(float value)
{
    return value - (vfloat){0};
}

INLINE vfloat to_floats(vint value)
{
    return __builtin_convertvector(value, vfloat);
}

INLINE vfloat magnitude(vfloat value)
{
    return (vfloat)((vint)value & INT32_MAX);
}

/* The bits of `set` where `mask` has ones, and of `clear` elsewhere. */
INLINE vword choose(vint mask, vword set, vword clear)
{
    return (set & (vword)mask) | (clear & ~(vword)mask);
}

#ifdef KERNEL_AVX2
#include "analyzer/render/kernel/lanes_avx2.h"
#else
#include "analyzer/render/kernel/lanes_portable.h"
#endif

INLINE vint clamp_ints(vint value, vint low, vint high)
{
    return min_ints(max_ints(value, low), high);
}

#endif
