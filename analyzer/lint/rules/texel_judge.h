/* Decides from a texture's bytes alone whether the GE is told to read them in the wrong order.
 * docs/heuristics.md gives the reasons and the measured rates. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_TEXEL_JUDGE_H
#define GESCOPE_ANALYZER_LINT_RULES_TEXEL_JUDGE_H

#include "analyzer/lint/rules/texel_order.h"

typedef enum {
    TEXEL_AS_DECLARED, /* or the bytes do not tell */
    TEXEL_OTHER_FLAG,
    TEXEL_SWIZZLED_TWICE,
    TEXEL_SWIZZLER_WIDTH, /* the swizzler was given pixels where it takes bytes, or the reverse */
    TEXEL_OTHER_STRIDE,
} texel_fault;

typedef struct {
    texel_fault fault;
    texel_order order; /* in which the bytes make a picture */
} texel_verdict;

/* Judges the first `size` bytes of a level whose format is defined and is not DXT. */
texel_verdict texel_judge(const ge_texture *texture, uint32_t size);

/* Whether those bytes make a clearly worse picture in `order` than as they are declared. */
bool texel_rules_out(const ge_texture *texture, uint32_t size, texel_order order);

#endif
