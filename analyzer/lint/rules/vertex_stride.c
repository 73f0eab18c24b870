/* Finds the stride of vertex data. A byte resembles the byte one true stride away, because both
 * belong to the same field of vertices that lie near each other. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/vertex_guess.h"

enum {
    LANES = 16,
    UNLIKE = 8, /* bytes that differ by this much have nothing in common */
    MOST_BYTES = LANES * (UINT8_MAX / UNLIKE), /* that a lane can sum */
    GLANCE_VERTICES = 6,
    GLANCE_BYTES = 96,
    FEWEST_VERTICES = 6,
    MANY_VERTICES = 12,
    FEW_VALUES = 6, /* of bytes, as in a cube of integers */
    SHORTEST_STRIDE = 3,
    MOST_MISSING = 24, /* float texture coordinates and normals, and a colour */
};

/* How unlike the bytes must be at another stride, as a part of that at the declared one. Correct
 * draws are at 1 and above, and shapes such as boxes repeat in more ways the smaller they are. */
static const float WORTH_A_LOOK = 1.1F;
static const float WITH_MANY = 0.86F;
static const float WITH_FEW = 0.62F;
static const float WITH_FEW_VALUES = 0.55F;
static const float UNRELATED = 0.85F;
static const float DOUBLED = 0.78F;
static const float LEAST_GAP = 0.04F;

typedef struct {
    const uint8_t *bytes;
    uint32_t size;
} window;

static inline void add_block(uint8_t sums[restrict LANES], const uint8_t *a, const uint8_t *b)
{
    for (int i = 0; i < LANES; i++) {
        uint8_t difference = (uint8_t)(MAX(a[i], b[i]) - MIN(a[i], b[i]));
        sums[i] = (uint8_t)(sums[i] + MIN(difference, UNLIKE));
    }
}

/* From 0, if the bytes repeat exactly after `lag`, to 1. Also 1 if they are too few to say. */
static float unlikeness(window w, uint32_t lag)
{
    if (w.size < lag + MAX(lag, LANES))
        return 1;
    uint32_t count = MIN(w.size - lag, MOST_BYTES);
    uint8_t sums[LANES] = {0};
    uint32_t blocks = 0;
    for (uint32_t at = 0; at < count; at += LANES, blocks++) {
        const uint8_t *from = w.bytes + MIN(at, count - LANES);
        add_block(sums, from, from + lag);
    }
    uint32_t sum = 0;
    for (int i = 0; i < LANES; i++)
        sum += sums[i];
    return (float)sum / (float)(blocks * LANES * UNLIKE);
}

static uint32_t alignment_of(const ge_vertex_layout *layout)
{
    uint32_t alignment = 1;
    for (int field = 0; field < GE_FIELD_COUNT; field++)
        alignment = MAX(alignment, layout->fields[field].element_size);
    return alignment;
}

/* Multiples and parts of the declared size are left out. In a strip every other vertex is the
 * nearer, and on a sphere the normal is the position. */
static uint32_t best_rival(window w, uint32_t size, uint32_t step, float *least)
{
    uint32_t best = 0;
    uint32_t multiple = 0;
    *least = 1;
    for (uint32_t rival = MAX(size, MOST_MISSING + step) - MOST_MISSING;
         rival <= size + MOST_MISSING; rival += step) {
        while (multiple < rival)
            multiple += size;
        if (rival < SHORTEST_STRIDE || rival == multiple || (rival < size && size % rival == 0))
            continue;
        float value = unlikeness(w, rival);
        if (value < *least) {
            *least = value;
            best = rival;
        }
    }
    return best;
}

/* The best rival may be two or three vertices long. */
static uint32_t shortest_fit(window w, uint32_t best, float rival, float declared)
{
    for (uint32_t parts = 4; parts > 1; parts--) {
        uint32_t part = best / parts;
        if (best % parts == 0 && part >= SHORTEST_STRIDE &&
            unlikeness(w, part) < (rival + 2 * declared) / 3)
            return part;
    }
    return best;
}

static uint32_t count_values(window w)
{
    bool seen[UINT8_MAX + 1] = {0};
    uint32_t count = 0;
    for (uint32_t at = 0; at < MIN(w.size, MOST_BYTES) && count <= FEW_VALUES; at++) {
        count += !seen[w.bytes[at]];
        seen[w.bytes[at]] = true;
    }
    return count;
}

static window window_of(const vertex_sample *sample)
{
    return (window){sample->bytes + sample->first, sample->end - sample->first};
}

/* The targets of a morph resemble each other as vertices do, so each counts as one. */
uint32_t vertex_true_stride(const vertex_sample *sample)
{
    const ge_vertex_layout *layout = &sample->layout;
    window all = window_of(sample);
    uint32_t size = layout->morph_size;
    if (all.size < FEWEST_VERTICES * size)
        return 0;

    window glance = {all.bytes, MIN(all.size, MAX(GLANCE_VERTICES * size, GLANCE_BYTES))};
    float rival = 0;
    best_rival(glance, size, alignment_of(layout), &rival);
    if (rival > unlikeness(glance, size) * WORTH_A_LOOK)
        return 0;

    uint32_t best = best_rival(all, size, 1, &rival);
    float declared = unlikeness(all, size);
    float doubled = unlikeness(all, 2 * size);
    bool many = all.size >= MANY_VERTICES * size;
    if (doubled < declared * DOUBLED && doubled < rival * WITH_MANY) {
        /* Correct sprites and ribbons repeat at twice their stride too, but neighbours in them
         * still have something in common. */
        bool related =
            rival > declared * WORTH_A_LOOK || (!layout->through && declared < UNRELATED);
        return many && !related && vertex_fits_doubled(sample) ? 2U * layout->stride : 0;
    }
    float needed = many ? WITH_MANY : WITH_FEW;
    if (count_values(all) <= FEW_VALUES)
        needed = many && all.size >= 3 * best ? WITH_FEW_VALUES : 0;
    if (best == 0 || rival >= declared * needed || declared - rival < LEAST_GAP)
        return 0;

    /* Two fields of one vertex can be alike, but then the likeness ends there. */
    if (all.size >= 4 * best && unlikeness(all, 2 * best) > declared)
        return 0;
    best = shortest_fit(all, best, rival, declared);
    return best == size ? 0 : best * layout->morph_count;
}

bool vertex_allows_stride(const vertex_sample *sample, uint32_t stride)
{
    window all = window_of(sample);
    uint32_t declared = sample->layout.stride;
    return all.size < FEWEST_VERTICES * declared ||
           unlikeness(all, stride) <= unlikeness(all, declared);
}
