/* The parts of the harbour that have nothing wrong with them. */
#ifndef HARBOUR_SCENERY_H
#define HARBOUR_SCENERY_H

#include <psptypes.h>

enum { TEXTURE_SIZE = 64, SEA_LEVELS = 4 };

/* scenery.c */

/* Call it inside a list, and write the cache back before the first draw. */
void set_up_scenery(void);

/* These leave texturing, lighting and the depth test on. */
void draw_scenery(float time);
void draw_box(ScePspFVector3 center, ScePspFVector3 size, float turn);

/* Leaves the model matrix at the boat, for the sail. */
void draw_boat(float time);

/* paint.c */

/* Row after row. */
void paint_crate(unsigned int *texels);

/* Swizzled. Each level of the sea is half the size of the one before. */
void paint_sea(unsigned int *texels, int level);
void paint_planks(unsigned int *texels);
void paint_tower(unsigned int *texels);

#endif
