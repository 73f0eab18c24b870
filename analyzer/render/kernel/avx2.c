/* The pixel kernel for x86 processors with AVX2. The renderer asks the processor before calling. */
#include "analyzer/render/kernel.h"

#ifdef KERNEL_HAS_AVX2

#include <immintrin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Without FMA: a fused multiply-add would round differently from the portable kernel. */
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC target("avx2,bmi2,popcnt")
#endif

#define KERNEL_AVX2
#include "analyzer/render/kernel/rasterize.h"

void kernel_avx2(const kernel_job *job)
{
    run_job(job);
}

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
