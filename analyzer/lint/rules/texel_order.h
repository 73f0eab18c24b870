/* The orders in which an image's bytes may lie in memory, and how well each one fits the bytes.
 *
 * Swizzling moves units of 16 bytes whole, so texels inside a unit are neighbours in every order.
 * They show how rough the image really is. Only the right order also makes neighbours of the texels
 * on both sides of a unit's edges. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_TEXEL_ORDER_H
#define GESCOPE_ANALYZER_LINT_RULES_TEXEL_ORDER_H

#include "analyzer/ge/texture.h"

/* Rows of `row_bytes`, put `swizzles` times through a swizzler that was told `swizzler_bytes`. */
typedef struct {
    uint32_t row_bytes;
    uint32_t swizzles;
    uint32_t swizzler_bytes;
} texel_order;

/* The order in which the GE reads a level, which is not DXT. */
texel_order texel_order_of(const ge_texture_level *level);

/* The texture as it would look if it were read in that order, for the caller to free. */
image texel_order_decode(const ge_texture *texture, texel_order order);

/* The first `size` bytes of a texture, ready to be measured. */
typedef struct {
    const ge_texture *texture;
    uint32_t size;
    uint32_t unit_texels;
    bool by_index;                  /* the palette is left out, and an index counts as a grey */
    uint32_t colors[UINT8_MAX + 1]; /* of a T4 or T8 texel */
} texel_probe;

void texel_probe_init(texel_probe *probe, const ge_texture *texture, uint32_t size, bool by_index);

/* A twist is what is left of a 2x2 square of texels once its rows and its columns are levelled.
 * Gradients and stripes have none, so it shows a false join whatever the grain of the image. */
typedef enum {
    TEXEL_INSIDE,       /* from a texel to the next in its unit */
    TEXEL_INSIDE_TWIST, /* those two, and the two below them */
    TEXEL_SEAM,         /* from a unit's last texel to the first of the next */
    TEXEL_SEAM_TWIST,
    TEXEL_DOWN,      /* to the texel below, within a band of 8 rows */
    TEXEL_DOWN_BAND, /* to the texel below, in the next band */
    TEXEL_JOINS
} texel_join;

/* Sums of the square roots of colour differences, so that a few hard edges do not decide. */
typedef struct {
    float sum[TEXEL_JOINS];
    float squares[TEXEL_JOINS];
    uint32_t count[TEXEL_JOINS];
    uint32_t busy; /* units at which any difference was seen */
} texel_roughness;

/* Measures at up to `units` units. They are spread evenly, and are the same for every order. */
texel_roughness texel_measure(const texel_probe *probe, texel_order order, uint32_t units);

/* About how many different units there are, counted up to a few hundred. */
typedef struct {
    uint32_t units;
    uint32_t shapes; /* taking only the steps from texel to texel, so a gradient has one */
    uint32_t uneven; /* how many of the units looked at had any step */
} texel_variety;

texel_variety texel_count_variety(const texel_probe *probe, uint32_t units);

/* Whether the image is as bright at (x, y) as at (y, x) throughout, and not just for being flat. */
bool texel_is_symmetric(const texel_probe *probe, texel_order order);

/* The length of row, from a quarter of the order's to four times it, at which the bytes best
 * resemble those a row below. */
uint32_t texel_likeliest_row(const texel_probe *probe, texel_order order);

/* The mean of one kind of join; 0 if there were none. */
float texel_mean(const texel_roughness *roughness, texel_join join);

#endif
