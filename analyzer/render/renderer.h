/* The inside of a renderer, for the files of this folder. */
#ifndef GESCOPE_ANALYZER_RENDER_RENDERER_H
#define GESCOPE_ANALYZER_RENDER_RENDERER_H

#include "analyzer/render/draw.h"
#include "analyzer/render/hazards.h"
#include "analyzer/render/queue.h"

typedef struct geometry_answer geometry_answer;
typedef struct measure_answer measure_answer;

/* All that a decoded pipeline depends on, so that a run of draws can share one. */
typedef struct {
    uint32_t enables[GE_LOGIC_OP_ENABLE + 1 - GE_REGION_MAX];
    uint32_t pixel_registers[GE_ALPHA_WRITE_MASK + 1 - GE_COLOR_BUFFER_ADDRESS];
    uint32_t texture_source[GE_LEVEL_COUNT];
    draw_switches switches;
    const ge_memory *memory;
} pipeline_key;

struct renderer {
    kernel_function *kernel;
    uint64_t work_limit;
    render_rounding rounding;
    draw_queue *queue;
    hazards queued;

    geometry_state geometry;
    geometry_scratch scratch;

    numbered_pipeline current;
    pipeline_key key;
    bool palette_stale;
    uint8_t *spare_vram; /* for a texture that is being drawn over, and for rehearsals */

    render_watch watch; /* none if its function is NULL */
    uint32_t overdraw_start;
    uint16_t *overdraw;
    geometry_answer *geometry_answer;
    measure_answer *measure_answer;
};

/* GE_VRAM_SIZE bytes that are free to use once the renderer has been flushed. */
uint8_t *renderer_spare_vram(renderer *gpu);

/* Draws a GE_STEP_DRAW or a GE_STEP_IMMEDIATE (submit.c). */
void renderer_draw(renderer *gpu, const ge_step *step, render_stats *stats);

/* Draws a group at once with the portable kernel, whose order of pixels never varies. */
void renderer_draw_in_order(const pipeline *p, const primitive_group *group, render_stats *stats,
                            const kernel_probe *probe);

/* Carries out a GE_STEP_TRANSFER (transfer.c). */
void renderer_transfer(renderer *gpu, const ge_step *step);

/* Reports the fragments of a primitive whose box is the watched pixel (watch.c). */
void renderer_watch(renderer *gpu, const ge_step *step, draw_switches switches,
                    const primitive *prim, render_fragment_fate fate);

/* A pipeline that draws into the spare VRAM, and samples the real one (measure.c). */
void renderer_rehearsal(renderer *gpu, const ge_step *step, draw_switches switches,
                        numbered_pipeline *out);

static inline bool step_draws(const ge_step *step)
{
    return step->kind == GE_STEP_DRAW || step->kind == GE_STEP_IMMEDIATE;
}

void geometry_answer_free(geometry_answer *answer);
void measure_answer_free(measure_answer *answer);

#endif
