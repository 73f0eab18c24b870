#include "analyzer/render/queue.h"

#include "analyzer/base/alloc.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    BAND_ROWS = RENDER_TARGET_SIDE / 64, /* a set of bands is one 64-bit word */
    BATCH_COUNT = 32,
    BATCH_PRIMITIVES = 4 * GROUP_PRIMITIVES,
    BATCH_RUNS = 64,
    BATCH_COLORS = 16 * PALETTE_COLORS,
    BATCH_WORK = 1 << 15, /* pixels after which a batch is worth handing to other threads */
    /* Waking a thread takes longer than most waits last, so a thread looks this often first. */
    LOOKS_BEFORE_SLEEP = 1000,
    LOCK_ATTEMPTS = 200,
    CACHE_LINE = 64,
};

/* Primitives in a row that share a pipeline. */
typedef struct {
    pipeline pipeline;
    uint64_t bands;
    uint32_t first, end;
} run;

typedef struct {
    uint32_t run_count, primitive_count, color_count;
    uint64_t bands;
    uint64_t primitive_bands[BATCH_PRIMITIVES];
    primitive primitives[BATCH_PRIMITIVES];
    run runs[BATCH_RUNS];
    uint32_t colors[BATCH_COLORS];
} batch;

struct draw_queue {
    kernel_function *kernel;
    uint32_t helpers_wanted, helper_count;
    pthread_t helpers[RENDER_MAX_THREADS];
    batch *batches[BATCH_COUNT];

    /* The caller's own: the batch being filled, and what is in it. */
    batch *open;
    uint64_t open_work, serial, palette_serial;
    const uint32_t *palette;

    pthread_mutex_t lock; /* for all that follows, and for statistics */
    pthread_cond_t changed;
    atomic_uint changes;
    uint32_t sleepers;
    bool stopping;
    uint64_t oldest, published;    /* batches are numbered without end; these are unfinished */
    uint64_t undrawn[BATCH_COUNT]; /* for each batch, its bands that are yet to be drawn */
    uint64_t busy;                 /* bands that some thread is drawing */
};

static void lock(draw_queue *queue)
{
    for (int i = 0; i < LOCK_ATTEMPTS; i++) {
        if (pthread_mutex_trylock(&queue->lock) == 0)
            return;
    }
    pthread_mutex_lock(&queue->lock);
}

static void unlock(draw_queue *queue)
{
    pthread_mutex_unlock(&queue->lock);
}

static void announce(draw_queue *queue, bool wake)
{
    atomic_fetch_add_explicit(&queue->changes, 1, memory_order_relaxed);
    if (wake && queue->sleepers > 0)
        pthread_cond_broadcast(&queue->changed);
}

static void await_change(draw_queue *queue)
{
    unsigned seen = atomic_load_explicit(&queue->changes, memory_order_relaxed);
    unlock(queue);
    for (int i = 0; i < LOOKS_BEFORE_SLEEP; i++) {
        if (atomic_load_explicit(&queue->changes, memory_order_relaxed) != seen)
            break;
        sched_yield();
    }
    lock(queue);
    if (atomic_load_explicit(&queue->changes, memory_order_relaxed) == seen) {
        queue->sleepers++;
        pthread_cond_wait(&queue->changed, &queue->lock);
        queue->sleepers--;
    }
}

static void add_fragment_counts(render_stats *total, const render_stats *part)
{
    for (int fate = 0; fate < RENDER_FRAGMENT_FATES; fate++)
        total->fragments[fate] += part->fragments[fate];
    total->color_changed += part->color_changed;
    total->depth_changed += part->depth_changed;
    if (part->written.left < part->written.right)
        render_box_add(&total->written, part->written);
}

static void draw_band(draw_queue *queue, const batch *work, int band)
{
    const primitive *chosen[BATCH_PRIMITIVES];
    for (const run *r = work->runs; r < work->runs + work->run_count; r++) {
        if (!(r->bands >> band & 1))
            continue;
        kernel_job job = {&r->pipeline,           chosen, 0,   band * BAND_ROWS,
                          (band + 1) * BAND_ROWS, NULL,   NULL};
        for (uint32_t i = r->first; i < r->end; i++) {
            chosen[job.count] = &work->primitives[i];
            job.count += work->primitive_bands[i] >> band & 1;
        }
        /* Another thread wrote them, so they are far away. */
        for (size_t i = 0; i < job.count; i++) {
            for (size_t line = 0; line < sizeof(primitive) + CACHE_LINE - 1; line += CACHE_LINE)
                __builtin_prefetch((const char *)chosen[i] + MIN(line, sizeof(primitive) - 1));
        }
        if (!r->pipeline.stats && !r->pipeline.overdraw) {
            queue->kernel(&job);
            continue;
        }
        render_stats counts = {0};
        job.stats = &counts;
        queue->kernel(&job);
        if (r->pipeline.stats) {
            lock(queue);
            add_fragment_counts(r->pipeline.stats, &counts);
            unlock(queue);
        }
    }
}

/* With the lock held: draws all that there is for the band which has waited longest, if any is
 * free. Helpers start from the top and the caller from the bottom, which keeps bands in a cache. */
static bool draw_some(draw_queue *queue, bool from_top)
{
    uint64_t first = queue->oldest;
    uint64_t end = queue->published;
    while (first < end && !(queue->undrawn[first % BATCH_COUNT] & ~queue->busy))
        first++;
    if (first == end)
        return false;
    uint64_t free_bands = queue->undrawn[first % BATCH_COUNT] & ~queue->busy;
    int band = from_top ? __builtin_ctzll(free_bands) : 63 - __builtin_clzll(free_bands);
    uint64_t bit = UINT64_C(1) << band;
    queue->busy |= bit;
    unlock(queue);
    for (uint64_t n = first; n < end; n++)
        draw_band(queue, queue->batches[n % BATCH_COUNT], band);
    lock(queue);
    for (uint64_t n = first; n < end; n++)
        queue->undrawn[n % BATCH_COUNT] &= ~bit;
    queue->busy &= ~bit;
    while (queue->oldest < queue->published && !queue->undrawn[queue->oldest % BATCH_COUNT])
        queue->oldest++;
    announce(queue, true);
    return true;
}

static void *help(void *argument)
{
    draw_queue *queue = argument;
    lock(queue);
    while (!queue->stopping) {
        if (!draw_some(queue, true))
            await_change(queue);
    }
    unlock(queue);
    return NULL;
}

/* A thread that cannot be started only costs speed. */
static void start_helpers(draw_queue *queue)
{
    for (; queue->helpers_wanted > 0; queue->helpers_wanted--) {
        if (pthread_create(&queue->helpers[queue->helper_count], NULL, help, queue) == 0)
            queue->helper_count++;
    }
}

/* Hands over the open batch, and works until at most `most` batches are unfinished. */
static void publish(draw_queue *queue, uint64_t most)
{
    bool worth_help = queue->open_work >= BATCH_WORK / 4;
    if (worth_help)
        start_helpers(queue);
    lock(queue);
    if (queue->open) {
        queue->undrawn[queue->published++ % BATCH_COUNT] = queue->open->bands;
        announce(queue, worth_help);
    }
    while (queue->published - queue->oldest > most) {
        if (!draw_some(queue, false))
            await_change(queue);
    }
    /* Starting over keeps the few batches that a light frame needs in the cache. */
    if (queue->published == queue->oldest)
        queue->published = queue->oldest = 0;
    unlock(queue);
    queue->open = NULL;
    queue->open_work = 0;
}

static batch *batch_with_room(draw_queue *queue, uint32_t primitives, uint32_t colors)
{
    batch *open = queue->open;
    if (open && open->primitive_count + primitives <= BATCH_PRIMITIVES &&
        open->run_count < BATCH_RUNS && open->color_count + colors <= BATCH_COLORS)
        return open;
    if (open)
        publish(queue, BATCH_COUNT - 1);
    batch **slot = &queue->batches[queue->published % BATCH_COUNT];
    if (!*slot)
        *slot = alloc_resize(NULL, 1, sizeof **slot);
    open = queue->open = *slot;
    open->run_count = open->primitive_count = open->color_count = 0;
    open->bands = 0;
    queue->palette = NULL;
    return open;
}

static run *run_for(draw_queue *queue, batch *open, const numbered_pipeline *state)
{
    if (open->run_count > 0 && queue->serial == state->serial)
        return &open->runs[open->run_count - 1];
    if (state->palette_count &&
        (!queue->palette || queue->palette_serial != state->palette_serial)) {
        queue->palette = memcpy(open->colors + open->color_count, state->palette,
                                state->palette_count * sizeof *state->palette);
        queue->palette_serial = state->palette_serial;
        open->color_count += state->palette_count;
    }
    run *r = &open->runs[open->run_count++];
    r->pipeline = state->pipeline;
    r->pipeline.sampler.palette = queue->palette;
    r->bands = 0;
    r->first = open->primitive_count;
    queue->serial = state->serial;
    return r;
}

void queue_add(draw_queue *queue, const numbered_pipeline *state, const primitive_group *group)
{
    batch *open = batch_with_room(queue, group->count, state->palette_count);
    run *r = run_for(queue, open, state);
    memcpy(&open->primitives[open->primitive_count], group->primitives,
           group->count * sizeof *group->primitives);
    for (uint32_t i = 0; i < group->count; i++) {
        const primitive *prim = &group->primitives[i];
        uint64_t bands = (UINT64_C(2) << (uint32_t)(prim->bottom - 1) / BAND_ROWS) -
                         (UINT64_C(1) << (uint32_t)prim->top / BAND_ROWS);
        open->primitive_bands[open->primitive_count++] = bands;
        r->bands |= bands;
    }
    r->end = open->primitive_count;
    open->bands |= r->bands;
    queue->open_work += group->work;
    if (queue->open_work >= BATCH_WORK)
        publish(queue, BATCH_COUNT - 1);
}

void queue_finish(draw_queue *queue)
{
    if (queue->open || queue->published > 0)
        publish(queue, 0);
}

draw_queue *queue_new(kernel_function *kernel, uint32_t threads)
{
    draw_queue *queue = alloc_zeroed(1, sizeof *queue);
    queue->kernel = kernel;
    queue->helpers_wanted = MIN(threads, RENDER_MAX_THREADS) - 1;
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    return queue;
}

void queue_free(draw_queue *queue)
{
    queue_finish(queue);
    lock(queue);
    queue->stopping = true;
    announce(queue, true);
    unlock(queue);
    for (uint32_t i = 0; i < queue->helper_count; i++)
        pthread_join(queue->helpers[i], NULL);
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    for (int i = 0; i < BATCH_COUNT; i++)
        free(queue->batches[i]);
    free(queue);
}
