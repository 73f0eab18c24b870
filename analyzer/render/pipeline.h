/*
 * The GE's registers from the rasterizer onward, decoded once for the pixel kernel. A pipeline is
 * plain data, so queued primitives keep the state that they were drawn with.
 */
#ifndef GESCOPE_ANALYZER_RENDER_PIPELINE_H
#define GESCOPE_ANALYZER_RENDER_PIPELINE_H

#include <stdbool.h>
#include <stdint.h>

#include "analyzer/ge/texture.h"
#include "analyzer/render/render.h"

enum { VRAM_MASK = GE_VRAM_SIZE - 1, PALETTE_COLORS = 256 };

#define ALPHA_BITS 0xff000000U
#define RGB_BITS 0x00ffffffU

/* The values of these enums are the GE's own. */
typedef enum {
    PASS_NEVER,
    PASS_ALWAYS,
    PASS_EQUAL,
    PASS_NOT_EQUAL,
    PASS_LESS,
    PASS_LESS_EQUAL,
    PASS_GREATER,
    PASS_GREATER_EQUAL,
} comparison;

typedef enum {
    STENCIL_KEEP,
    STENCIL_ZERO,
    STENCIL_REPLACE,
    STENCIL_INVERT,
    STENCIL_INCREMENT,
    STENCIL_DECREMENT,
} stencil_operation;

typedef enum {
    BLEND_ADD,
    BLEND_SUBTRACT,
    BLEND_REVERSE_SUBTRACT,
    BLEND_MIN,
    BLEND_MAX,
    BLEND_DIFFERENCE,
    BLEND_OFF,
} blend_equation;

/* Each odd factor is one minus the factor before it. */
typedef enum {
    FACTOR_OTHER_COLOR,
    FACTOR_SOURCE_ALPHA = 2,
    FACTOR_ONE_MINUS_SOURCE_ALPHA,
    FACTOR_TARGET_ALPHA,
    FACTOR_DOUBLE_SOURCE_ALPHA = 6,
    FACTOR_DOUBLE_TARGET_ALPHA = 8,
    FACTOR_FIXED = 10,
} blend_factor;

typedef enum {
    COMBINE_MODULATE,
    COMBINE_DECAL,
    COMBINE_BLEND,
    COMBINE_REPLACE,
    COMBINE_ADD,
} combine_function;

typedef enum { DETAIL_AUTO, DETAIL_CONSTANT, DETAIL_SLOPE } detail_mode;

/* A logic operation is a truth table with a bit for each pair of source and target bits. */
enum {
    LOGIC_BOTH = 1,
    LOGIC_SOURCE_ONLY = 2,
    LOGIC_TARGET_ONLY = 4,
    LOGIC_NEITHER = 8,
    LOGIC_COPY = LOGIC_BOTH | LOGIC_SOURCE_ONLY,
};

/* A colour or depth buffer. */
typedef struct {
    uint32_t start; /* bytes into VRAM */
    uint32_t pitch; /* bytes from row to row */
    uint32_t shift; /* log2 of the bytes in a pixel */
} surface;

typedef struct {
    comparison pass;
    uint32_t reference, mask; /* the reference is masked already */
} masked_test;

/* When a fragment meets the depth buffer. Early saves texturing what cannot be seen. */
typedef enum {
    DEPTH_UNUSED,
    DEPTH_EARLY,          /* tested and written before texturing */
    DEPTH_EARLY_AND_LATE, /* a later test may yet reject it, so it is written afterwards */
    DEPTH_LATE,
} depth_timing;

/*
 * One array for each property of the mip levels, since each lane picks its own level. The texel at
 * `offset` bytes into a level is at memory[MIN((start + offset) & wrap, limit)], which can be read
 * whatever the registers say.
 */
typedef struct {
    const uint8_t *memory[GE_LEVEL_COUNT];
    uint32_t start[GE_LEVEL_COUNT], wrap[GE_LEVEL_COUNT], limit[GE_LEVEL_COUNT];
    uint32_t pitch[GE_LEVEL_COUNT]; /* bytes in a row of texels or of DXT blocks */
    uint32_t last_u[GE_LEVEL_COUNT], last_v[GE_LEVEL_COUNT]; /* the largest coordinates */
    uint32_t scale_u[GE_LEVEL_COUNT],
        scale_v[GE_LEVEL_COUNT]; /* floats: to 1/256 texel from level 0 */
} mip_levels;

typedef struct {
    mip_levels levels;
    bool scattered; /* the levels do not all have the same memory, wrap and limit */
    ge_format format;
    bool swizzled, clamp_u, clamp_v;
    bool linear_magnify, linear_minify, linear_levels;
    bool by_detail; /* the level or the filter depends on the level of detail */
    int32_t last_level;
    detail_mode detail;
    int32_t detail_bias; /* in sixteenths of a level */
    float detail_slope;
    uint32_t index_shift;    /* from a 16-bit or 32-bit texel to its place in the palette */
    bool palette_per_level;  /* each level has the next 16 colours */
    const uint32_t *palette; /* PALETTE_COLORS, with the GE's mask and offset applied */
    combine_function function;
    bool use_alpha, doubled;
    uint32_t environment;
} sampler;

/* Whether a fragment with an alpha of 0 has its pixel dithered. */
typedef enum { CLEAR_DITHER_AS_TESTED, CLEAR_DITHER_NEVER, CLEAR_DITHER_ALWAYS } clear_dither;

/* See shortcuts.h. All may be left at 0. */
typedef struct {
    bool texel_only;      /* the texture function gives just the texel, or that made opaque */
    bool opaque;          /* every fragment's alpha is 255 */
    bool rounded_samples; /* linear samples go to the nearest 256th of a texel, not toward zero */
    uint8_t clear_dither;
} shortcuts;

typedef struct {
    uint8_t *vram;
    surface color, depth;
    ge_format format;
    render_box scissor;

    bool textured, fogged, specular, psp_rounding;
    uint32_t fog_color;

    int32_t min_depth, max_depth;
    masked_test alpha_test, color_test, stencil_test;
    bool stenciled;
    stencil_operation stencil_fail, depth_fail, depth_pass;
    uint32_t stencil_value;
    comparison depth_test;
    bool depth_write;
    depth_timing depth_timing;

    blend_equation blend;
    blend_factor source_factor, target_factor;
    uint32_t source_fixed, target_fixed;
    bool dithered;
    uint32_t dither[4 * 4]; /* by row and column; each offset is in both 16-bit halves */
    uint32_t logic;
    uint32_t keep; /* the bits of an 8888 pixel that a write leaves as they are */

    render_stats *stats; /* where to count, or NULL */
    uint16_t *overdraw;  /* see render_count_overdraw(), or NULL */
    shortcuts shortcuts;
    sampler sampler;
} pipeline;

/* The blend that most draws use: source alpha, and one minus it. */
static inline bool pipeline_blends_over(const pipeline *p)
{
    return p->blend == BLEND_ADD && p->source_factor == FACTOR_SOURCE_ALPHA &&
           p->target_factor == FACTOR_ONE_MINUS_SOURCE_ALPHA && p->logic == LOGIC_COPY;
}

/* Whether a fragment's colour simply takes the pixel's place. */
static inline bool pipeline_copies(const pipeline *p)
{
    return (p->blend == BLEND_OFF && p->logic == LOGIC_COPY) ||
           (p->shortcuts.opaque && pipeline_blends_over(p));
}

/* The switches that an immediate vertex carries itself, and that registers hold for a draw; and
 * which of the two roundings of render.h it gets. */
typedef struct {
    bool through, textured, fogged, dithered, smooth_lines, specular;
    bool smooth_shading, culled, cull_clockwise;
    bool psp_rounding;
} draw_switches;

draw_switches pipeline_switches(const ge_regs *regs);

/* Decodes all but the palette, and leaves `stats` and `overdraw` NULL. `counted` keeps the tests in
 * the GE's order, so that each fragment is dropped by the right one. */
void pipeline_decode(pipeline *out, const ge_step *step, draw_switches switches, bool counted);

/* The colours that a sampler's `palette` must point to. Returns how many it has filled. */
uint32_t pipeline_decode_palette(uint32_t colors[PALETTE_COLORS], const sampler *texture,
                                 const ge_state *state);

#endif
