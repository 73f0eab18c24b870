#include "analyzer/lint/rules/texel_judge.h"

#include "analyzer/base/alloc.h"

#include <math.h>
#include <stdlib.h>

enum {
    UNIT = GE_SWIZZLE_BYTES,
    GLANCE_UNITS = 40,
    SPARSE_GLANCE_UNITS = 240,
    STUDY_UNITS = 1536,
    ENOUGH_BUSY = 20,
    PATTERN_KINDS = 10, /* fewer kinds of unit than this make a pattern, not a picture */
    MOST_KINDS = 512,   /* that the count of kinds can be trusted to reach */
    MAX_RIVALS = 3,
};

/* Ratios of roughness. Roughness is a root, so these stand for their squares in colour levels. */
static const float A_LITTLE = 1.08F;
static const float SOMEWHAT = 1.17F;
static const float CLEARLY = 1.28F;
static const float FAR = 1.7F;
static const float MOST = 2.7F; /* so that no one kind of join decides alone */

/* A lead is a weighted sum of the logarithms of those ratios. */
static const float JOIN_WEIGHTS[TEXEL_JOINS] = {
    [TEXEL_SEAM_TWIST] = 1.0F, [TEXEL_INSIDE_TWIST] = 0.5F, [TEXEL_SEAM] = 0.4F,
    [TEXEL_DOWN] = 0.4F,       [TEXEL_DOWN_BAND] = 0.4F,
};
static const float SLIGHT_LEAD = 0.12F; /* enough for a wrong flag, the likeliest mistake by far */
static const float WIDE_LEAD = 0.5F;
static const float FAINT = 1.0F;      /* a roughness that nobody would see */
static const float NOISE_SUM = 18.0F; /* added to both sides, so that a few texels prove nothing */

typedef struct {
    texel_probe probe;
    texel_order order; /* as declared */
    uint32_t glance_units;
    texel_roughness glance;
    bool studied; /* the rest is measured only when a glance leaves doubt */
    texel_roughness declared;
    texel_variety variety;
} trial;

static float variance_of_mean(const texel_roughness *roughness, texel_join join)
{
    float mean = texel_mean(roughness, join);
    float count = (float)roughness->count[join];
    return fmaxf(roughness->squares[join] / count - mean * mean, 0) / count;
}

/* How many times rougher a join is in `a` than in `b`, moved by `errors` standard errors. */
static float rougher(const texel_roughness *a, const texel_roughness *b, texel_join join,
                     float errors)
{
    uint32_t count = MIN(a->count[join], b->count[join]);
    if (count == 0)
        return 1;
    float noise = NOISE_SUM / (float)count;
    float shift = errors / 2 * sqrtf(variance_of_mean(a, join) + variance_of_mean(b, join));
    float ratio = (fmaxf(texel_mean(a, join) + shift, 0) + noise) /
                  (fmaxf(texel_mean(b, join) - shift, 0) + noise);
    return fmaxf(1 / MOST, fminf(ratio, MOST));
}

static float lead_over(const texel_roughness *declared, const texel_roughness *rival, float errors)
{
    float sum = 0;
    for (texel_join join = TEXEL_INSIDE_TWIST; join < TEXEL_JOINS; join++)
        sum += JOIN_WEIGHTS[join] * logf(rougher(declared, rival, join, errors));
    return sum;
}

static float ratio_of(float a, float b)
{
    const float invisible = 0.05F;
    return (a + invisible) / (b + invisible);
}

static float either_way(float ratio)
{
    return fmaxf(ratio, 1 / ratio);
}

/* How many times rougher one kind of join is than another, in the same order. */
static float standing_out(const texel_roughness *roughness, texel_join join, texel_join from)
{
    if (roughness->count[join] == 0)
        return 1;
    return ratio_of(texel_mean(roughness, join), texel_mean(roughness, from));
}

static float bands(const texel_roughness *roughness)
{
    return standing_out(roughness, TEXEL_DOWN_BAND, TEXEL_DOWN);
}

static float seams(const texel_roughness *roughness)
{
    return standing_out(roughness, TEXEL_SEAM_TWIST, TEXEL_INSIDE_TWIST);
}

static float downward(const texel_roughness *roughness)
{
    uint32_t count = roughness->count[TEXEL_DOWN] + roughness->count[TEXEL_DOWN_BAND];
    return (roughness->sum[TEXEL_DOWN] + roughness->sum[TEXEL_DOWN_BAND]) / (float)MAX(count, 1);
}

static float sideways(const trial *t, const texel_roughness *roughness)
{
    float inside = texel_mean(roughness, TEXEL_INSIDE);
    return inside + (texel_mean(roughness, TEXEL_SEAM) - inside) / (float)t->probe.unit_texels;
}

static float unevenness(const trial *t, const texel_roughness *roughness)
{
    return either_way(ratio_of(sideways(t, roughness), downward(roughness)));
}

static void study(trial *t)
{
    if (t->studied)
        return;
    t->declared = texel_measure(&t->probe, t->order, STUDY_UNITS);
    t->variety = texel_count_variety(&t->probe, STUDY_UNITS);
    t->studied = true;
}

/* Made by a formula or from a few stamps, so that a wrong order can fall in step with it. */
static bool is_regular(const trial *t)
{
    return t->variety.shapes < MAX(PATTERN_KINDS, MIN(t->variety.uneven, MOST_KINDS) / 10);
}

static bool has_grain(const texel_roughness *roughness)
{
    return texel_mean(roughness, TEXEL_INSIDE_TWIST) * 4 > texel_mean(roughness, TEXEL_INSIDE);
}

static bool is_nowhere_worse(const trial *t, const texel_roughness *rival)
{
    for (texel_join join = TEXEL_INSIDE_TWIST; join < TEXEL_JOINS; join++) {
        if (rougher(rival, &t->declared, join, -1) > A_LITTLE)
            return false;
    }
    return true;
}

static bool is_seamless(const texel_roughness *roughness, float within)
{
    return has_grain(roughness) && either_way(bands(roughness)) < within &&
           seams(roughness) < within;
}

/* People draw weaves, dithers and chessboards alike in both directions, and a wrong order treats
 * the two directions differently. So a rival must not spoil an even image, unless what it gives is
 * a seamless picture where the declared order shows its bands. */
static bool spoils_evenness(const trial *t, const texel_roughness *rival, float lead)
{
    float declared = unevenness(t, &t->declared);
    if (declared > CLEARLY || unevenness(t, rival) < declared * sqrtf(A_LITTLE))
        return false;
    bool is_dither = standing_out(&t->declared, TEXEL_INSIDE_TWIST, TEXEL_INSIDE) > FAR / A_LITTLE;
    bool grid_shows = either_way(bands(&t->declared)) > SOMEWHAT || seams(&t->declared) > CLEARLY;
    return is_regular(t) || is_dither || lead < WIDE_LEAD ||
           !is_seamless(rival, grid_shows ? FAR : CLEARLY);
}

/* Whether the rival owes its lead to something that repeats, and pays for it with a new flaw: the
 * like frames of an animation give bands, and stripes or scan lines give seams. */
static bool adds_a_flaw(const trial *t, const texel_roughness *rival)
{
    const texel_roughness *declared = &t->declared;
    bool new_bands = rougher(rival, declared, TEXEL_DOWN_BAND, 0) > CLEARLY &&
                     bands(rival) > CLEARLY && (bands(declared) > 1 / MOST || is_regular(t));
    bool new_seams =
        rougher(rival, declared, TEXEL_SEAM, 0) > CLEARLY &&
        (seams(declared) < SOMEWHAT || rougher(declared, rival, TEXEL_SEAM_TWIST, 0) < CLEARLY);
    bool new_rows = rougher(rival, declared, TEXEL_DOWN, 0) > CLEARLY &&
                    rougher(rival, declared, TEXEL_INSIDE_TWIST, 0) > 1;
    return new_bands || new_seams || new_rows;
}

/* In the right order a seam is like any other place. One that is smoother than the inside of a unit
 * is luck, or a weave that has fallen in step. */
static bool is_too_smooth(const trial *t, const texel_roughness *rival)
{
    float seam = standing_out(rival, TEXEL_SEAM, TEXEL_INSIDE);
    return seam * A_LITTLE < 1 && seams(rival) < 1 &&
           either_way(seams(rival)) > either_way(seams(&t->declared));
}

static bool joins_show(const texel_roughness *roughness)
{
    return standing_out(roughness, TEXEL_SEAM, TEXEL_INSIDE) > CLEARLY ||
           ratio_of(downward(roughness), texel_mean(roughness, TEXEL_INSIDE)) > CLEARLY;
}

/* A gradient has no twists to go by. But in the right order it is smooth throughout, and in a wrong
 * one only inside its units. */
static bool restores_gradient(const trial *t, const texel_roughness *rival)
{
    float inside = texel_mean(&t->declared, TEXEL_INSIDE);
    return is_regular(t) && inside > 0 && t->variety.units >= PATTERN_KINDS &&
           downward(&t->declared) > inside * MOST &&
           downward(&t->declared) > downward(rival) * MOST && downward(rival) > inside / MOST &&
           downward(rival) < inside * MOST && texel_mean(rival, TEXEL_SEAM) < inside * MOST;
}

/* By how much the bytes prefer `order` to the declared one; 0 if that is in any doubt. */
static float try_order(trial *t, texel_order order, bool is_rare)
{
    float needed = is_rare ? 1.5F * WIDE_LEAD : SLIGHT_LEAD;
    if (is_rare && !joins_show(&t->glance))
        return 0;
    texel_roughness rival = texel_measure(&t->probe, order, t->glance_units);
    if (t->glance.busy >= ENOUGH_BUSY && lead_over(&t->glance, &rival, 1.5F) < needed)
        return 0;

    study(t);
    rival = texel_measure(&t->probe, order, STUDY_UNITS);
    float lead = lead_over(&t->declared, &rival, -0.75F);
    if (is_regular(t) && t->declared.busy < ENOUGH_BUSY)
        return 0;
    if (restores_gradient(t, &rival))
        return fmaxf(lead, needed);
    if (t->variety.units < PATTERN_KINDS && unevenness(t, &t->declared) < MOST * CLEARLY)
        return 0;

    /* The top row of every glyph in a font follows a blank one, so bands alone prove nothing. */
    float from_bands =
        JOIN_WEIGHTS[TEXEL_DOWN_BAND] * logf(rougher(&t->declared, &rival, TEXEL_DOWN_BAND, 0));
    if (lead < needed || lead_over(&t->declared, &rival, 0) - from_bands < 1.5F * SLIGHT_LEAD)
        return 0;
    if (lead < WIDE_LEAD && is_too_smooth(t, &rival))
        return 0;
    if (is_regular(t) && (lead < WIDE_LEAD || unevenness(t, &rival) > unevenness(t, &t->declared)))
        return 0;
    if ((is_rare || is_regular(t)) && !is_nowhere_worse(t, &rival))
        return 0;
    return spoils_evenness(t, &rival, lead) || adds_a_flaw(t, &rival) ? 0 : lead;
}

/* Scan lines and the frames of an animation repeat at a multiple or a part of the true row. */
static bool is_in_step(uint32_t a, uint32_t b)
{
    uint32_t shorter = MIN(a, b);
    uint32_t longer = MAX(a, b) + UNIT / 2;
    return longer >= 2 * shorter && longer % shorter <= UNIT;
}

static bool fits_stride(trial *t, texel_order order)
{
    study(t);
    const texel_roughness *declared = &t->declared;
    texel_roughness rival = texel_measure(&t->probe, order, STUDY_UNITS);
    if (t->variety.units < PATTERN_KINDS || (!order.swizzles && downward(declared) < FAINT))
        return false;
    if (order.swizzles != 0) {
        return rougher(declared, &rival, TEXEL_DOWN_BAND, -1.5F) > CLEARLY &&
               bands(declared) > CLEARLY &&
               standing_out(declared, TEXEL_DOWN_BAND, TEXEL_SEAM) > CLEARLY &&
               (!is_regular(t) || either_way(bands(&rival)) < FAR);
    }
    if (restores_gradient(t, &rival))
        return true;
    /* Rows that are merely alike, as in stripes, lose no twist to a better neighbour. */
    float twist = rougher(declared, &rival, TEXEL_INSIDE_TWIST, -1);
    bool untwists = unevenness(t, &rival) > FAR ? twist > CLEARLY && !is_regular(t) : twist > 1;
    return untwists && rougher(declared, &rival, TEXEL_DOWN, -1.5F) > CLEARLY &&
           unevenness(t, declared) > CLEARLY;
}

static texel_verdict try_strides(trial *t)
{
    texel_verdict none = {TEXEL_AS_DECLARED, t->order};
    texel_join down = t->order.swizzles ? TEXEL_DOWN_BAND : TEXEL_DOWN;
    if (standing_out(&t->glance, down, TEXEL_INSIDE) < CLEARLY)
        return none;

    const ge_texture_level *level = &t->probe.texture->level;
    uint32_t row = texel_likeliest_row(&t->probe, t->order);
    bool is_width = row == level->width * level->bits / 8;
    if (row == t->order.row_bytes || (is_in_step(row, t->order.row_bytes) && !is_width))
        return none;
    texel_order order = {row, t->order.swizzles, row};
    return fits_stride(t, order) ? (texel_verdict){TEXEL_OTHER_STRIDE, order} : none;
}

static void begin(trial *t, const ge_texture *texture, uint32_t size)
{
    t->order = texel_order_of(&texture->level);
    t->studied = false;
    t->glance_units = GLANCE_UNITS;
    texel_probe_init(&t->probe, texture, size, false);
    t->glance = texel_measure(&t->probe, t->order, t->glance_units);
    if (t->glance.busy >= ENOUGH_BUSY)
        return;
    t->glance_units = SPARSE_GLANCE_UNITS;
    t->glance = texel_measure(&t->probe, t->order, t->glance_units);

    /* A palette that is faded out hides the picture, but not the mistake. */
    if (t->glance.busy == 0 && ge_format_is_paletted(texture->level.format)) {
        texel_probe_init(&t->probe, texture, size, true);
        t->glance = texel_measure(&t->probe, t->order, t->glance_units);
    }
}

static size_t list_rivals(const trial *t, texel_verdict rivals[MAX_RIVALS])
{
    uint32_t row = t->order.row_bytes;
    uint32_t pixels = t->probe.texture->level.stride;
    size_t count = 0;
    if (row <= UNIT)
        return 0;
    rivals[count++] = (texel_verdict){TEXEL_OTHER_FLAG, {row, !t->order.swizzles, row}};
    if (!t->order.swizzles)
        return count;
    rivals[count++] = (texel_verdict){TEXEL_SWIZZLED_TWICE, {row, 2, row}};
    if (pixels != row && pixels % UNIT == 0)
        rivals[count++] = (texel_verdict){TEXEL_SWIZZLER_WIDTH, {row, 1, pixels}};
    return count;
}

texel_verdict texel_judge(const ge_texture *texture, uint32_t size)
{
    trial t;
    begin(&t, texture, size);
    texel_verdict rivals[MAX_RIVALS];
    size_t count = list_rivals(&t, rivals);

    /* Chessboards and other formulas can be smoother in a wrong order than in the right one. But
     * most are their own mirror images across the diagonal, which no wrong order is by chance. */
    for (size_t i = 0; i < count; i++) {
        if (texel_is_symmetric(&t.probe, rivals[i].order) && !texel_is_symmetric(&t.probe, t.order))
            return rivals[i];
    }

    const texel_verdict *best = NULL;
    float best_lead = 0;
    for (size_t i = 0; i < count; i++) {
        float lead = try_order(&t, rivals[i].order, rivals[i].fault != TEXEL_OTHER_FLAG);
        if (lead > best_lead * A_LITTLE) {
            best = &rivals[i];
            best_lead = lead;
        }
    }
    texel_verdict verdict = best ? *best : try_strides(&t);
    if (verdict.fault != TEXEL_AS_DECLARED && texel_is_symmetric(&t.probe, t.order))
        return (texel_verdict){TEXEL_AS_DECLARED, t.order};
    return verdict;
}

bool texel_rules_out(const ge_texture *texture, uint32_t size, texel_order order)
{
    trial t;
    begin(&t, texture, size);
    study(&t);
    texel_roughness other = texel_measure(&t.probe, order, STUDY_UNITS);
    return lead_over(&other, &t.declared, -1) > SLIGHT_LEAD;
}
