/* Pairs of triangles that make an upright rectangle of one colour. PPSSPP draws the common ways of
 * writing one as a sprite, and so samples them at pixel centres; RENDER_ROUNDING_EMULATOR follows.
 */
#ifndef GESCOPE_ANALYZER_RENDER_QUAD_H
#define GESCOPE_ANALYZER_RENDER_QUAD_H

#include "analyzer/render/transform.h"

/* Looks at four vertices of a strip or a fan, or six of a list, and may dress them. If they amount
 * to a sprite, gives its top left and bottom right corners. */
bool quad_is_sprite(const transformer *t, ge_primitive topology, staged_vertex *const *v,
                    staged_vertex *corners[2]);

/* PPSSPP draws a last column or row whose centre is right on a sprite's edge, if it completes a
 * pair. Gives the sprite's box with those. */
render_box quad_emulator_box(render_box box, render_box scissor, const screen_vertex *a,
                             const screen_vertex *b);

/* It also takes whole texels for a through-mode sprite that has one for each pixel. For such a
 * sprite, gives the two vertices with their coordinates rounded down. */
bool quad_snap_texels(const transformer *t, staged_vertex *const v[2], staged_vertex snapped[2]);

#endif
