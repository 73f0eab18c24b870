/* Weighs layouts by how much sense the values make in them. Each thing that a program would hardly
 * mean adds to a layout's doubt, and so does each way in which it departs from the declared type.
 */
#include "analyzer/lint/rules/vertex_guess.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/vertex.h"

#include <math.h>

enum {
    WEIGHED_VERTICES = 16,
    GLANCED_VERTICES = 8,
    ENOUGH_FOR_FLATNESS = 6, /* a flat shape of fewer vertices fits too many other types */
    EXPONENT_ONE = 127,
    TINY_EXPONENT = EXPONENT_ONE - 116, /* rounding errors, even multiplied, stay above this */
    HUGE_EXPONENT = EXPONENT_ONE + 36,
    USUAL_EXPONENTS = 12, /* either side of one */
    COLOR_16_BIT = 6,     /* GU_COLOR_4444, unless the declared type has another */
    COLOR_32_BIT = 7,
    SCREEN_MARGIN = 64,
    SCREEN_SIDE = 512,
};

static const float WILD = 9.0F;
static const float FLAT = 3.5F;
static const float UNLIKELY = 2.0F;
static const float ODD = 0.5F;
static const float EDIT = 0.6F;
static const float PADDING = 0.05F;   /* for each byte */
static const float MOST_DOUBT = 2.3F; /* that a guess may have */
static const float LEAST_GAIN = 2.2F;

static const struct {
    unsigned shift, bits;
} TYPE_FIELDS[GE_FIELD_COUNT] = {
    [GE_FIELD_WEIGHTS] = {GE_TYPE_WEIGHT_SHIFT, 2},
    [GE_FIELD_TEXTURE] = {GE_TYPE_TEXTURE_SHIFT, 2},
    [GE_FIELD_COLOR] = {GE_TYPE_COLOR_SHIFT, 3},
    [GE_FIELD_NORMAL] = {GE_TYPE_NORMAL_SHIFT, 2},
    [GE_FIELD_POSITION] = {GE_TYPE_POSITION_SHIFT, 2},
};

static uint32_t code_of(uint32_t type, ge_field field)
{
    return ge_bits(type, TYPE_FIELDS[field].shift, TYPE_FIELDS[field].bits);
}

static uint32_t with_code(uint32_t type, ge_field field, uint32_t code)
{
    return type ^ (code_of(type, field) ^ code) << TYPE_FIELDS[field].shift;
}

uint32_t vertex_type_variant(uint32_t type, uint32_t index)
{
    bool has_16_bit_color = ge_vertex_layout_of(type).fields[GE_FIELD_COLOR].element_size == 2;
    uint32_t colors[] = {0, has_16_bit_color ? code_of(type, GE_FIELD_COLOR) : COLOR_16_BIT,
                         COLOR_32_BIT};
    type = with_code(type, GE_FIELD_POSITION, index % 3 + 1);
    type = with_code(type, GE_FIELD_NORMAL, index / 3 % 4);
    type = with_code(type, GE_FIELD_COLOR, colors[index / 12 % 3]);
    type = with_code(type, GE_FIELD_TEXTURE, index / 36 % 4);
    return index < VERTEX_VARIANTS / 2 ? type : with_code(type, GE_FIELD_WEIGHTS, 0);
}

uint32_t vertex_type_distance(uint32_t a, uint32_t b)
{
    uint32_t distance = 0;
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++)
        distance += code_of(a, field) != code_of(b, field);
    return distance;
}

bool vertex_field_matters(const vertex_sample *sample, ge_field field)
{
    return field == GE_FIELD_TEXTURE ? sample->textured : field != GE_FIELD_NORMAL || sample->lit;
}

/* The infinities and NaNs that arithmetic makes are a fault of their own, and are not wild. */
static bool is_wild(uint32_t bits)
{
    uint32_t exponent = ge_bits(bits, 23, 8);
    uint32_t size = ge_bits(bits, 0, 31);
    bool is_computed = size == 0x7F800000 || size == 0x7FC00000 || size == 0x7FBFFFFF;
    return size != 0 && !is_computed && (exponent < TINY_EXPONENT || exponent > HUGE_EXPONENT);
}

static bool is_usual_float(uint32_t bits)
{
    return ge_bits(bits, 23, 8) - (EXPONENT_ONE - USUAL_EXPONENTS) <= 2 * USUAL_EXPONENTS;
}

/* The sample's first vertices, if they had that layout. */
typedef struct {
    const ge_vertex_layout *layout;
    const uint8_t *first;
    uint32_t count;
} run;

static run run_of(const vertex_sample *sample, const ge_vertex_layout *layout, uint32_t most)
{
    uint32_t skipped = (sample->first + layout->stride - 1) / layout->stride;
    uint32_t held = sample->end / layout->stride;
    uint32_t used = (sample->end - sample->first) / sample->layout.stride;
    uint32_t count = held > skipped ? MIN(held - skipped, MIN(used, most)) : 0;
    return (run){layout, sample->bytes + (count ? skipped * layout->stride : 0), count};
}

static const uint8_t *vertex_at(run r, uint32_t i)
{
    return r.first + i * r.layout->stride;
}

static float value_at(run r, uint32_t i, ge_field field, uint32_t element)
{
    return (float)ge_vertex_element(r.layout, vertex_at(r, i), field, element);
}

static uint32_t count_wild(run r, ge_field field)
{
    ge_field_layout place = r.layout->fields[field];
    uint32_t count = 0;
    for (uint32_t i = 0; field != GE_FIELD_COLOR && place.element_size == 4 && i < r.count; i++) {
        bool wild = false;
        for (uint32_t element = 0; element < place.count; element++)
            wild |= is_wild(bytes_u32(vertex_at(r, i) + place.offset + 4 * element));
        count += wild;
    }
    return count;
}

/* Whether a word that the layout takes for a colour or for integers is a float in every vertex. */
static bool hides_floats(run r, ge_field_layout place)
{
    uint32_t end = place.offset + (uint32_t)place.element_size * place.count;
    for (uint32_t at = place.offset & ~3U; r.layout->morph_size % 4 == 0 && at < end; at += 4) {
        uint32_t usual = 0;
        uint32_t zero = 0;
        for (uint32_t i = 0; i < r.count; i++) {
            usual += is_usual_float(bytes_u32(vertex_at(r, i) + at));
            zero += bytes_u32(vertex_at(r, i) + at) == 0;
        }
        if (usual > 0 && usual + zero == r.count)
            return true;
    }
    return false;
}

static bool varies(run r, ge_field field, uint32_t element)
{
    ge_field_layout place = r.layout->fields[field];
    const uint8_t *first = r.first + place.offset + element * place.element_size;
    for (uint32_t i = 1; i < r.count; i++) {
        const uint8_t *other = first + i * r.layout->stride;
        for (uint32_t at = 0; at < place.element_size; at++) {
            if (other[at] != first[at])
                return true;
        }
    }
    return false;
}

static bool is_flat(const vertex_sample *sample, run r)
{
    uint32_t axes = r.layout->through ? 2 : 3;
    uint32_t varied = 0;
    for (uint32_t axis = 0; axis < axes; axis++)
        varied += varies(r, GE_FIELD_POSITION, axis);
    return r.count > 1 && varied < (sample->has_area ? 2U : 1U);
}

static float normal_length(run r, uint32_t i)
{
    float sum = 0;
    for (uint32_t axis = 0; axis < 3; axis++)
        sum += value_at(r, i, GE_FIELD_NORMAL, axis) * value_at(r, i, GE_FIELD_NORMAL, axis);
    return sqrtf(sum);
}

static bool is_odd_value(run r, uint32_t i, ge_field field)
{
    static const float unit[] = {[1] = 127, [2] = 32767, [4] = 1};
    uint32_t size = r.layout->fields[field].element_size;
    if (field == GE_FIELD_COLOR)
        return size == 4 && vertex_at(r, i)[r.layout->fields[field].offset + 3] != UINT8_MAX;
    float a = value_at(r, i, field, 0);
    if (field == GE_FIELD_WEIGHTS)
        return a < 0 || a > 2 * unit[size];
    float b = value_at(r, i, field, 1);
    if (field == GE_FIELD_NORMAL) {
        /* Integer normals are often shorter than 1, but all equally so. */
        float length = size == 4 ? 1 : fmaxf(normal_length(r, 0), unit[size] / 4);
        return !(fabsf(normal_length(r, i) / length - 1) < 0.2F);
    }
    if (r.layout->through)
        return !(fminf(a, b) >= -SCREEN_MARGIN && fmaxf(a, b) <= SCREEN_SIDE + SCREEN_MARGIN);
    if (field == GE_FIELD_POSITION || size != 4)
        return false;
    return !(fminf(a, b) >= 0 && fmaxf(a, b) <= 1) || (a != 0 && a < 0x1p-12F);
}

static float field_doubt(const vertex_sample *sample, run r, ge_field field)
{
    ge_field_layout place = r.layout->fields[field];
    bool is_float = place.element_size == 4 && field != GE_FIELD_COLOR;
    uint32_t odd = 0;
    for (uint32_t i = 0; i < r.count; i++)
        odd += is_odd_value(r, i, field);
    bool is_telling = field == GE_FIELD_NORMAL || field == GE_FIELD_POSITION;
    float doubt = (is_telling ? UNLIKELY : ODD) * (float)odd / (float)r.count;
    doubt += WILD * sqrtf((float)count_wild(r, field) / (float)r.count);
    if (!is_float && hides_floats(r, place))
        doubt += field == GE_FIELD_COLOR ? UNLIKELY - ODD : UNLIKELY;
    if (field == GE_FIELD_POSITION && is_flat(sample, r))
        doubt += FLAT;
    if (field == GE_FIELD_TEXTURE && !varies(r, field, 0) && !varies(r, field, 1))
        doubt += ODD;
    return doubt;
}

static uint32_t padding_of(const ge_vertex_layout *layout)
{
    uint32_t padding = layout->morph_size;
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++)
        padding -= (uint32_t)layout->fields[field].element_size * layout->fields[field].count;
    return padding;
}

/* A field that the draw ignores may hold anything, so long as the type declares it. */
static float doubt_in(const vertex_sample *sample, const vertex_guess *guess)
{
    run r = run_of(sample, &guess->layout, WEIGHED_VERTICES);
    if (r.count == 0)
        return INFINITY;
    uint32_t edits = vertex_type_distance(sample->type, guess->type) + guess->reordered;
    float doubt = EDIT * (float)edits + PADDING * (float)padding_of(&guess->layout);
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++) {
        bool is_declared =
            code_of(guess->type, field) == code_of(sample->type, field) &&
            guess->layout.fields[field].offset == sample->layout.fields[field].offset;
        if (guess->layout.fields[field].count > 0 &&
            (!is_declared || vertex_field_matters(sample, field)))
            doubt += field_doubt(sample, r, field);
    }
    bool has_coordinates = guess->layout.fields[GE_FIELD_TEXTURE].count > 0;
    bool had_coordinates = sample->layout.fields[GE_FIELD_TEXTURE].count > 0;
    if (has_coordinates != sample->textured && (sample->textured || !had_coordinates))
        doubt += ODD;
    if (!sample->lit &&
        code_of(guess->type, GE_FIELD_NORMAL) > code_of(sample->type, GE_FIELD_NORMAL))
        doubt += ODD;
    return doubt;
}

bool vertex_looks_wrong(const vertex_sample *sample)
{
    run r = run_of(sample, &sample->layout, GLANCED_VERTICES);
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++) {
        if (vertex_field_matters(sample, field) && count_wild(r, field) > 0)
            return true;
    }
    return sample->layout.through && sample->has_area && is_flat(sample, r) &&
           (varies(r, GE_FIELD_POSITION, 0) || varies(r, GE_FIELD_POSITION, 1) ||
            varies(r, GE_FIELD_POSITION, 2));
}

enum { T = GE_FIELD_TEXTURE, C = GE_FIELD_COLOR, N = GE_FIELD_NORMAL, P = GE_FIELD_POSITION };

/* The GE's order, then those that habits from other machines lead to. Weights stay in front. */
static const uint8_t ORDERS[][GE_FIELD_COUNT - 1] = {
    {T, C, N, P}, {T, N, P, C}, {C, T, N, P}, {T, N, C, P}, {P, N, C, T},
    {P, N, T, C}, {P, C, T, N}, {P, T, C, N}, {C, P, N, T}, {T, C, P, N},
};

/* As a C compiler lays out a struct with its members in that order. */
static vertex_guess arrange(uint32_t type, const uint8_t order[GE_FIELD_COUNT - 1])
{
    vertex_guess guess = {type, ge_vertex_layout_of(type), false};
    ge_field_layout *fields = guess.layout.fields;
    uint32_t alignment = MAX(fields[GE_FIELD_WEIGHTS].element_size, 1U);
    uint32_t size = alignment * fields[GE_FIELD_WEIGHTS].count;
    for (int i = 0; i < GE_FIELD_COUNT - 1; i++) {
        ge_field_layout *field = &fields[order[i]];
        uint32_t element = field->element_size;
        if (element == 0)
            continue;
        size = (size + element - 1) / element * element;
        guess.reordered |= field->offset != size;
        field->offset = (uint8_t)size;
        size += element * field->count;
        alignment = MAX(alignment, element);
    }
    guess.layout.morph_size = (uint8_t)((size + alignment - 1) / alignment * alignment);
    guess.layout.stride = (uint16_t)(guess.layout.morph_size * guess.layout.morph_count);
    return guess;
}

typedef struct {
    uint32_t stride; /* 0 for any that the bytes allow */
    uint32_t most_edits;
    size_t orders; /* how many of ORDERS to try */
} search_limits;

/* Gives the best guess's doubt. */
static float search(const vertex_sample *sample, search_limits limits, vertex_guess *best)
{
    float least = INFINITY;
    bool has_weights = sample->layout.fields[GE_FIELD_WEIGHTS].count > 0;
    for (uint32_t i = 0; i < VERTEX_VARIANTS / (has_weights ? 1 : 2); i++) {
        uint32_t type = vertex_type_variant(sample->type, i);
        uint32_t edits = vertex_type_distance(type, sample->type);
        for (size_t order = 0; edits <= limits.most_edits && order < limits.orders; order++) {
            vertex_guess guess = arrange(type, ORDERS[order]);
            bool is_new = order > 0 ? guess.reordered : edits > 0;
            if (!is_new || EDIT * (float)(edits + guess.reordered) >= least ||
                (limits.stride ? guess.layout.stride != limits.stride
                               : !vertex_allows_stride(sample, guess.layout.stride)))
                continue;
            float doubt = doubt_in(sample, &guess);
            if (doubt < least) {
                least = doubt;
                *best = guess;
            }
        }
    }
    return least;
}

bool vertex_guess_at_stride(const vertex_sample *sample, uint32_t stride, vertex_guess *guess)
{
    search_limits limits = {stride, GE_FIELD_COUNT, COUNT_OF(ORDERS)};
    return search(sample, limits, guess) < MOST_DOUBT + UNLIKELY;
}

bool vertex_fits_doubled(const vertex_sample *sample)
{
    vertex_guess guess;
    return search(sample, (search_limits){2U * sample->layout.stride, 1, 1}, &guess) < MOST_DOUBT;
}

/* Wild positions show that something is badly wrong. Other wild fields may be unset and harmless,
 * and flat shapes are how programs hide things. */
static uint32_t most_edits_for(const vertex_sample *sample)
{
    run r = run_of(sample, &sample->layout, WEIGHED_VERTICES);
    if (count_wild(r, GE_FIELD_POSITION) > 0)
        return 2;
    return r.count >= ENOUGH_FOR_FLATNESS && is_flat(sample, r);
}

bool vertex_guess_holds(const vertex_sample *sample, const vertex_guess *guess)
{
    vertex_guess declared = {sample->type, sample->layout, false};
    float doubt = doubt_in(sample, guess);
    return doubt < MOST_DOUBT && doubt + LEAST_GAIN < doubt_in(sample, &declared) &&
           vertex_type_distance(guess->type, sample->type) <= most_edits_for(sample) &&
           vertex_allows_stride(sample, guess->layout.stride);
}

bool vertex_guess_better(const vertex_sample *sample, vertex_guess *guess)
{
    search_limits limits = {0, most_edits_for(sample), COUNT_OF(ORDERS)};
    return search(sample, limits, guess) < MOST_DOUBT && vertex_guess_holds(sample, guess);
}
