/* Decides from the bytes alone whether vertices are laid out as their type says, and guesses the
 * layout that they do have. docs/heuristics.md gives the reasons and the measured rates. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_VERTEX_GUESS_H
#define GESCOPE_ANALYZER_LINT_RULES_VERTEX_GUESS_H

#include "recorder/common/ge_regs.h"

/* The vertices of one draw, and what the draw does with them. */
typedef struct {
    uint32_t type;
    ge_vertex_layout layout;
    const uint8_t *bytes; /* vertex 0 */
    uint32_t first, end;  /* the bytes from there that may be looked at */
    bool textured;        /* with the vertices' own coordinates */
    bool lit;
    bool has_area; /* it draws triangles or sprites */
} vertex_sample;

/* Whether a field of the declared type has any effect on the draw. */
bool vertex_field_matters(const vertex_sample *sample, ge_field field);

/* The stride at which the bytes repeat, if that is clearly not the declared one; otherwise 0. */
uint32_t vertex_true_stride(const vertex_sample *sample);

/* Whether `stride` suits the bytes no worse than the declared one, or they are too few to tell. */
bool vertex_allows_stride(const vertex_sample *sample, uint32_t stride);

/* A quick look for values that no program means: colours or integers read as floats, or flat
 * shapes on the screen. It says whether a guess is worth its cost. */
bool vertex_looks_wrong(const vertex_sample *sample);

typedef struct {
    uint32_t type;           /* with the fields that the data has */
    ge_vertex_layout layout; /* where they are, which may be out of the GE's order */
    bool reordered;
} vertex_guess;

/* The likeliest layout with that stride; false if none makes sense of the values. */
bool vertex_guess_at_stride(const vertex_sample *sample, uint32_t stride, vertex_guess *guess);

/* Whether one more field gives a layout of twice the stride in which the values make sense. */
bool vertex_fits_doubled(const vertex_sample *sample);

/* The likeliest layout of any stride; false unless it makes far more sense than the declared. */
bool vertex_guess_better(const vertex_sample *sample, vertex_guess *guess);

/* Whether a guess that was made for other vertices is that much better for these too. */
bool vertex_guess_holds(const vertex_sample *sample, const vertex_guess *guess);

/* The types that have the same indices, morphs and transform as `type`, and its weights or none. */
enum { VERTEX_VARIANTS = 2 * 4 * 3 * 4 * 3 };
uint32_t vertex_type_variant(uint32_t type, uint32_t index);

/* In how many fields two types differ. */
uint32_t vertex_type_distance(uint32_t a, uint32_t b);

#endif
