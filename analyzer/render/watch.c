/* The history of one pixel. Each primitive that may touch it is rehearsed on that pixel alone. */
#include "analyzer/render/renderer.h"

typedef struct {
    const render_watch *watch;
    const ge_step *step;
    render_fragment_fate fate; /* what stopped it before the rasterizer, if anything did */
} witness;

void render_set_watch(renderer *gpu, const render_watch *watch)
{
    bool on_target = watch && watch->x >= 0 && watch->x < RENDER_TARGET_SIDE && watch->y >= 0 &&
                     watch->y < RENDER_TARGET_SIDE;
    gpu->watch = on_target ? *watch : (render_watch){0};
}

static void pass_on(void *context, const render_fragment *fragment)
{
    const witness *w = context;
    render_fragment told = *fragment;
    if (w->fate != RENDER_FRAGMENT_WRITTEN) {
        told.fate = w->fate;
        told.color_after = told.color_before;
        told.depth_after = told.depth_before;
    }
    w->watch->report(w->watch->context, w->step, &told);
}

static void copy_pixel(uint8_t *to, const uint8_t *from, surface buffer, const primitive *prim)
{
    uint32_t start = (buffer.start + (uint32_t)prim->top * buffer.pitch +
                      ((uint32_t)prim->left << buffer.shift)) &
                     VRAM_MASK;
    vram_copy_span(to, from, (vram_span){start, start + (1U << buffer.shift)});
}

void renderer_watch(renderer *gpu, const ge_step *step, draw_switches switches,
                    const primitive *prim, render_fragment_fate fate)
{
    numbered_pipeline rehearsal;
    renderer_rehearsal(gpu, step, switches, &rehearsal);
    const pipeline *p = &rehearsal.pipeline;
    copy_pixel(p->vram, ge_memory_vram(step->memory), p->color, prim);
    copy_pixel(p->vram, ge_memory_vram(step->memory), p->depth, prim);
    witness w = {&gpu->watch, step, fate};
    kernel_probe probe = {.fragment = pass_on, .context = &w};
    render_stats unwanted = {0};
    kernel_portable(&(kernel_job){p, &prim, 1, 0, RENDER_TARGET_SIDE, &unwanted, &probe});
}
