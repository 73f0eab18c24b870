/* Primitives waiting to be drawn, and the threads that draw them.
 *
 * The target is cut into bands of rows. One thread at a time works on a band, and takes its
 * primitives in order, so pixels do not depend on how many threads there are or on who does what.
 * The caller must not queue primitives whose bands could meet in memory: see hazards.h. */
#ifndef GESCOPE_ANALYZER_RENDER_QUEUE_H
#define GESCOPE_ANALYZER_RENDER_QUEUE_H

#include "analyzer/render/kernel.h"

typedef struct draw_queue draw_queue;

/* `threads` counts the caller's, which helps whenever it has to wait. */
draw_queue *queue_new(kernel_function *kernel, uint32_t threads);
void queue_free(draw_queue *queue);

/* A pipeline, with serial numbers that change whenever it or its palette does. */
typedef struct {
    pipeline pipeline;
    uint64_t serial, palette_serial;
    uint32_t palette_count;
    uint32_t palette[PALETTE_COLORS];
} numbered_pipeline;

/* Copies a group of primitives and, if it is new, their pipeline. */
void queue_add(draw_queue *queue, const numbered_pipeline *state, const primitive_group *group);

/* Returns when everything is drawn. */
void queue_finish(draw_queue *queue);

#endif
