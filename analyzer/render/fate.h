/* What became of primitives and fragments, and the counts of both for one draw. */
#ifndef GESCOPE_ANALYZER_RENDER_FATE_H
#define GESCOPE_ANALYZER_RENDER_FATE_H

#include <stdbool.h>
#include <stdint.h>

/* In the order in which the GE decides. */
typedef enum {
    RENDER_PRIMITIVE_DRAWN,       /* it reached the rasterizer, whole or clipped */
    RENDER_PRIMITIVE_INVALID,     /* a position is not a number */
    RENDER_PRIMITIVE_BEHIND,      /* every vertex is behind the near plane */
    RENDER_PRIMITIVE_BEYOND,      /* every vertex is beyond the far plane */
    RENDER_PRIMITIVE_NOT_CLIPPED, /* a vertex is outside the depth range, and clipping is off */
    RENDER_PRIMITIVE_GUARD_BAND,  /* a vertex is outside the 4096x4096 screen space */
    RENDER_PRIMITIVE_BACK_FACE,   /* culled for its winding */
    RENDER_PRIMITIVE_EMPTY,       /* it has no area, or falls between pixel centres */
    RENDER_PRIMITIVE_SCISSORED,   /* it is wholly outside the scissor or the region */
    RENDER_PRIMITIVE_FATES
} render_primitive_fate;

/* In the order in which the GE tests. */
typedef enum {
    RENDER_FRAGMENT_WRITTEN,
    RENDER_FRAGMENT_BACK_FACE, /* this and the next are only ever reported to a watch */
    RENDER_FRAGMENT_SCISSOR,
    RENDER_FRAGMENT_DEPTH_RANGE,
    RENDER_FRAGMENT_ALPHA_TEST,
    RENDER_FRAGMENT_COLOR_TEST,
    RENDER_FRAGMENT_STENCIL_TEST,
    RENDER_FRAGMENT_DEPTH_TEST,
    RENDER_FRAGMENT_FATES
} render_fragment_fate;

/* The pixels with left <= x < right and top <= y < bottom; empty unless left < right. */
typedef struct {
    int32_t left, top, right, bottom;
} render_box;

static inline bool render_box_holds(render_box box, int32_t x, int32_t y)
{
    return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
}

/* Grows `box` to hold `other`, which must not be empty. */
static inline void render_box_add(render_box *box, render_box other)
{
    if (box->left >= box->right) {
        *box = other;
        return;
    }
    box->left = other.left < box->left ? other.left : box->left;
    box->top = other.top < box->top ? other.top : box->top;
    box->right = other.right > box->right ? other.right : box->right;
    box->bottom = other.bottom > box->bottom ? other.bottom : box->bottom;
}

typedef struct {
    uint32_t primitives[RENDER_PRIMITIVE_FATES];
    uint64_t fragments[RENDER_FRAGMENT_FATES];
    uint32_t clipped;       /* primitives that the near plane cut */
    uint32_t lost_in_view;  /* NOT_CLIPPED or GUARD_BAND ones of which a part would have shown */
    uint64_t color_changed; /* fragments that changed colour or stencil bits, written or not */
    uint64_t depth_changed; /* fragments that changed the depth buffer */
    /* Summed over the drawn triangles and sprites, before the scissor: */
    double screen_area; /* in pixels */
    double texel_area;  /* in texels of level 0, if textured */
    render_box bounds;  /* around the drawn primitives, inside the scissor */
    render_box written; /* around the fragments that were written */
} render_stats;

/* A few words for a message, such as "the depth test" or "outside the guard band". */
const char *render_primitive_fate_text(render_primitive_fate fate);
const char *render_fragment_fate_text(render_fragment_fate fate);

#endif
