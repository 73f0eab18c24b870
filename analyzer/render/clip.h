/* Clipping. The GE cuts only at the near plane, and drops whatever else does not fit. */
#ifndef GESCOPE_ANALYZER_RENDER_CLIP_H
#define GESCOPE_ANALYZER_RENDER_CLIP_H

#include "analyzer/render/transform.h"

/* Why a primitive is dropped before any cutting, given the flags that any of its vertices has and
 * those that all have; or RENDER_PRIMITIVE_DRAWN. */
render_primitive_fate clip_judge(const transformer *t, uint32_t any, uint32_t all);

/* Why nothing that lies within some points in clip space can be seen, or RENDER_PRIMITIVE_DRAWN. */
render_primitive_fate clip_judge_hull(const transformer *t, render_box scissor, const vec4 *points,
                                      int count);

/* The point where the edge between two dressed vertices meets the near plane. */
void clip_cut(const transformer *t, const staged_vertex *behind, const staged_vertex *in_front,
              staged_vertex *out);

/* Whether a GE that clipped at every side would have drawn some of a triangle. `reversed` is for
 * the odd triangles of a strip. */
bool clip_would_show(const transformer *t, render_box scissor, staged_vertex *const v[3],
                     bool reversed);

#endif
