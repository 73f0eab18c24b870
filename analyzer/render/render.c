#include "analyzer/render/renderer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static kernel_function *fastest_kernel(void)
{
#ifdef KERNEL_HAS_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
        __builtin_cpu_supports("popcnt"))
        return kernel_avx2;
#endif
    return kernel_portable;
}

renderer *render_new(render_options options)
{
    renderer *gpu = alloc_zeroed(1, sizeof *gpu);
    long threads = options.threads ? (long)options.threads : sysconf(_SC_NPROCESSORS_ONLN);
    gpu->kernel = options.portable ? kernel_portable : fastest_kernel();
    gpu->work_limit = options.work_limit ? options.work_limit : RENDER_WORK_LIMIT;
    gpu->rounding = options.rounding;
    gpu->queue = queue_new(gpu->kernel, (uint32_t)MAX(threads, 1));
    render_reset(gpu);
    return gpu;
}

void render_free(renderer *gpu)
{
    if (!gpu)
        return;
    queue_free(gpu->queue);
    geometry_scratch_free(&gpu->scratch);
    geometry_answer_free(gpu->geometry_answer);
    measure_answer_free(gpu->measure_answer);
    free(gpu->spare_vram);
    free(gpu);
}

const char *render_instruction_set(const renderer *gpu)
{
    return gpu->kernel == kernel_portable ? "portable" : "AVX2";
}

uint8_t *renderer_spare_vram(renderer *gpu)
{
    if (!gpu->spare_vram)
        gpu->spare_vram = alloc_zeroed(GE_VRAM_SIZE + GE_MEMORY_SLACK, 1);
    return gpu->spare_vram;
}

void render_flush(renderer *gpu)
{
    queue_finish(gpu->queue);
    gpu->queued = (hazards){0};
}

static void start_from(renderer *gpu, const geometry_state *geometry)
{
    render_flush(gpu);
    gpu->geometry = *geometry;
    gpu->key.memory = NULL;
    gpu->palette_stale = true;
}

void render_reset(renderer *gpu)
{
    start_from(gpu, &(geometry_state){.work_left = gpu->work_limit});
}

void render_copy(renderer *to, renderer *from)
{
    render_flush(from);
    start_from(to, &from->geometry);
}

/* A texture is the kernel's to read, in its turn; everything else is read as the step is run. */
static void await_reads(renderer *gpu, const ge_step *step)
{
    for (const ge_read *read = step->reads; read < step->reads + step->read_count; read++) {
        if (read->kind != GE_READ_TEXTURE &&
            hazards_block_read(&gpu->queued, read->address, read->size))
            render_flush(gpu);
    }
}

bool render_step(renderer *gpu, const ge_step *step, render_stats *stats, failure *why)
{
    if (stats)
        *stats = (render_stats){0};
    switch (step->kind) {
    case GE_STEP_DRAW:
    case GE_STEP_IMMEDIATE:
        await_reads(gpu, step);
        renderer_draw(gpu, step, stats);
        break;
    case GE_STEP_TRANSFER:
        await_reads(gpu, step);
        renderer_transfer(gpu, step);
        break;
    case GE_STEP_BOX:
        await_reads(gpu, step);
        return true;
    case GE_STEP_PALETTE:
        await_reads(gpu, step);
        gpu->palette_stale = true;
        return true;
    case GE_STEP_WRITE:
        if (hazards_block_write(&gpu->queued, step->write.address, step->write.size))
            render_flush(gpu);
        return true;
    case GE_STEP_EVENT: /* it can bring a whole saved state */
        gpu->palette_stale = true;
        return true;
    case GE_STEP_FRAME:
        render_flush(gpu);
        gpu->geometry.work_left = gpu->work_limit;
        return true;
    default:
        return true;
    }
    if (gpu->geometry.work_left > 0)
        return true;
    render_flush(gpu);
    return failure_set(why,
                       "frame %" PRIu32 " asks for too much drawing: at draw %" PRIu32
                       " it passes the limit of %" PRIu64 " pixels in a frame",
                       step->frame, step->draw, gpu->work_limit);
}
