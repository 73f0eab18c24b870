/*
 * The pixel kernel: rasterizes, textures, tests and blends primitives. It is written once, in
 * kernel/, and compiled for each instruction set. A pixel's value depends only on its own
 * coordinates, so neither the vector width nor the division into rows changes the picture.
 */
#ifndef GESCOPE_ANALYZER_RENDER_KERNEL_H
#define GESCOPE_ANALYZER_RENDER_KERNEL_H

#include <stddef.h>

#include "analyzer/render/examine.h"
#include "analyzer/render/pipeline.h"
#include "analyzer/render/primitive.h"

/* Hears of every single fragment and texel. Either function may be NULL. */
typedef struct {
    void (*fragment)(void *context, const render_fragment *fragment);
    void (*texel)(void *context, uint32_t level, uint32_t u, uint32_t v);
    void *context;
} kernel_probe;

typedef struct {
    const pipeline *pipeline;
    const primitive *const *primitives;
    size_t count;
    int32_t top, bottom; /* only these rows are drawn; both are even */
    render_stats *stats; /* the caller's own counts to add to, or NULL */
    const kernel_probe *probe;
} kernel_job;

typedef void kernel_function(const kernel_job *job);

kernel_function kernel_portable;

#if defined(__x86_64__) || defined(__i386__)
#define KERNEL_HAS_AVX2
kernel_function kernel_avx2;
#endif

#endif
