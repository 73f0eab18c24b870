/* The judge of vertex layouts, on the regular shapes that small programs draw, in every type. */
#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/lint/rules/vertex_guess.h"
#include "tests/support/unit.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_VERTICES = 96, MOST_STRIDE = 64, THROUGH = 1 << GE_TYPE_THROUGH_SHIFT };

/* Positions are within 1 of the origin or, for through mode, on the screen. */
typedef struct {
    float uv[2], normal[3], position[3];
    uint32_t color;
} corner;

/* Its normals are its positions. */
static corner sphere(uint32_t n)
{
    uint32_t column = n / 2 % 9;
    uint32_t ring = n / 18 + n % 2;
    float around = (float)column * 0.7854F;
    float down = (float)ring * 0.5236F;
    corner c = {{(float)column / 8, (float)ring / 6},
                {cosf(around) * sinf(down), cosf(down), sinf(around) * sinf(down)},
                {0},
                0xFFFFFFFF};
    memcpy(c.position, c.normal, sizeof c.position);
    return c;
}

static corner cube(uint32_t n)
{
    static const uint8_t quad[] = {0, 1, 3, 0, 3, 2};
    uint32_t face = n / 6 % 6;
    corner c = {{(float)ge_bits(quad[n % 6], 0, 1), (float)ge_bits(quad[n % 6], 1, 1)},
                {0},
                {0},
                0xFF000000 | 0x7FU << face % 3 * 8};
    c.position[face % 3] = c.normal[face % 3] = face < 3 ? 1 : -1;
    c.position[(face + 1) % 3] = c.uv[0] * 2 - 1;
    c.position[(face + 2) % 3] = c.uv[1] * 2 - 1;
    return c;
}

static corner terrain(uint32_t n)
{
    uint32_t column = n / 2 % 16;
    uint32_t row = n / 32 + n % 2;
    float u = (float)column / 16;
    float v = (float)row / 16;
    return (corner){{u, v},
                    {0, 1, 0},
                    {u - 0.5F, sinf(u * 7) * cosf(v * 9) / 4, v - 0.5F},
                    0xFF208020 + row * 16};
}

/* Its strip alternates between two far edges. */
static corner tube(uint32_t n)
{
    uint32_t column = n / 2;
    float around = (float)column * 0.3F;
    return (corner){{(float)column / 48, (float)(n % 2)},
                    {cosf(around), 0, sinf(around)},
                    {cosf(around) / 2, n % 2 ? 0.9F : -0.9F, sinf(around) / 2},
                    n % 2 ? 0x80FF0000 : 0x000000FF};
}

static corner slices(uint32_t n)
{
    uint32_t edge = (n + 1) / 2;
    float x = (float)edge * 10;
    float y = (float)(n % 2) * 272;
    return (corner){{x, y}, {0}, {x, y, 0}, 0xFF000000};
}

static corner letters(uint32_t n)
{
    uint32_t place = n / 2;
    uint32_t glyph = place * 37 % 96;
    uint32_t glyph_row = glyph / 16;
    float far = (float)(n % 2) * 8;
    return (corner){{(float)(glyph % 16 * 8) + far, (float)glyph_row * 8 + far},
                    {0},
                    {(float)place * 8 + far, 100 + far, 0},
                    0xFFFFFFFF};
}

static const struct {
    corner (*at)(uint32_t n);
    uint32_t transform;
} shapes[] = {{sphere, 0}, {cube, 0},         {terrain, 0},
              {tube, 0},   {slices, THROUGH}, {letters, THROUGH}};

static void put_field(uint8_t *vertex, ge_field_layout field, const float *values, bool through)
{
    for (uint32_t i = 0; i < field.count; i++) {
        uint8_t *at = vertex + field.offset + i * field.element_size;
        if (field.element_size == 4)
            memcpy(at, &values[i], 4);
        else if (field.element_size == 2)
            bytes_put_u16(at, (uint16_t)(int)(values[i] * (through ? 1.0F : 32767.0F)));
        else
            *at = (uint8_t)(int)(values[i] * 127);
    }
}

static void put_shape(uint8_t *bytes, size_t shape, uint32_t type)
{
    ge_vertex_layout layout = ge_vertex_layout_of(type);
    const ge_field_layout *fields = layout.fields;
    memset(bytes, 0, MOST_VERTICES * MOST_STRIDE);
    for (uint32_t n = 0; n < MOST_VERTICES; n++, bytes += layout.stride) {
        corner c = shapes[shape].at(n);
        put_field(bytes, fields[GE_FIELD_TEXTURE], c.uv, layout.through);
        put_field(bytes, fields[GE_FIELD_NORMAL], c.normal, false);
        put_field(bytes, fields[GE_FIELD_POSITION], c.position, layout.through);
        uint32_t size = fields[GE_FIELD_COLOR].element_size;
        uint32_t color = size == 2 ? (c.color >> 16 & 0xF000) | (c.color & 0xFFF) : c.color;
        memcpy(bytes + fields[GE_FIELD_COLOR].offset, &color, size);
    }
}

static vertex_sample sample_of(const uint8_t *bytes, uint32_t true_type, uint32_t type,
                               uint32_t count)
{
    ge_vertex_layout truth = ge_vertex_layout_of(true_type);
    ge_vertex_layout layout = ge_vertex_layout_of(type);
    return (vertex_sample){type,
                           layout,
                           bytes,
                           0,
                           count * layout.stride,
                           truth.fields[GE_FIELD_TEXTURE].count > 0,
                           truth.fields[GE_FIELD_NORMAL].count > 0,
                           true};
}

static bool is_accused(const vertex_sample *sample)
{
    vertex_guess guess;
    return vertex_true_stride(sample) != 0 ||
           (vertex_looks_wrong(sample) && vertex_guess_better(sample, &guess));
}

/* Through mode has no use for normals or 8-bit numbers. */
static bool is_sensible(uint32_t type)
{
    ge_vertex_layout layout = ge_vertex_layout_of(type);
    return !layout.through || (layout.fields[GE_FIELD_NORMAL].count == 0 &&
                               layout.fields[GE_FIELD_TEXTURE].element_size != 1 &&
                               layout.fields[GE_FIELD_POSITION].element_size != 1);
}

typedef struct {
    uint32_t tried, accused;
} count;

/* Draws every shape in every type, with the flags in `dropped` left out of what is declared. */
static count survey(uint32_t dropped, const uint32_t *counts, size_t count_count)
{
    static uint8_t bytes[MOST_VERTICES * MOST_STRIDE];
    count total = {0};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        for (uint32_t i = 0; i < VERTEX_VARIANTS / 2; i++) {
            uint32_t type = vertex_type_variant(shapes[shape].transform, i);
            bool changes =
                ge_vertex_layout_of(type).stride != ge_vertex_layout_of(type & ~dropped).stride;
            if (!is_sensible(type) || (dropped && !changes))
                continue;
            put_shape(bytes, shape, type);
            for (size_t n = 0; n < count_count; n++) {
                vertex_sample sample = sample_of(bytes, type, type & ~dropped, counts[n]);
                total.tried++;
                total.accused += is_accused(&sample);
            }
        }
    }
    print_message("# flags dropped 0x%02x: %u of %u draws reported\n", dropped, total.accused,
                  total.tried);
    return total;
}

TEST(correct_shapes_are_not_accused)
{
    static const uint32_t counts[] = {2, 3, 4, 6, 8, 12, 18, 36, MOST_VERTICES};
    assert_int_equal(survey(0, counts, COUNT_OF(counts)).accused, 0);
}

TEST(a_few_vertices_on_the_axes_are_not_accused)
{
    static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 500, 0, 0, 0, 1, 0};
    uint32_t type = 3U << GE_TYPE_POSITION_SHIFT;
    vertex_sample sample = sample_of((const uint8_t *)corners, type, type, 6);
    assert_false(is_accused(&sample));
}

TEST(dropped_flags_are_found)
{
    static const uint32_t counts[] = {12, 36, MOST_VERTICES};
    static const uint32_t flags[] = {3U << GE_TYPE_TEXTURE_SHIFT, 7U << GE_TYPE_COLOR_SHIFT,
                                     3U << GE_TYPE_NORMAL_SHIFT};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        count total = survey(flags[i], counts, COUNT_OF(counts));
        assert_in_range(total.accused, total.tried * 85 / 100, total.tried);
    }
}

TEST(the_dropped_flag_is_proposed)
{
    static uint8_t bytes[MOST_VERTICES * MOST_STRIDE];
    const uint32_t flags[] = {3U << GE_TYPE_TEXTURE_SHIFT, 7U << GE_TYPE_COLOR_SHIFT,
                              3U << GE_TYPE_NORMAL_SHIFT};
    uint32_t type = flags[0] | flags[1] | flags[2] | 3U << GE_TYPE_POSITION_SHIFT;
    put_shape(bytes, 2, type);
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        vertex_sample sample = sample_of(bytes, type, type & ~flags[i], 36);
        vertex_guess guess;
        assert_int_equal(vertex_true_stride(&sample), 36);
        assert_true(vertex_guess_at_stride(&sample, 36, &guess));
        assert_int_equal(guess.type, type);
        assert_false(guess.reordered);
    }
}

/* The bytes end where the sample does, so that the sanitizer sees any read past them. */
TEST(random_bytes_of_any_type_have_no_stride)
{
    uint32_t seed = 11;
    for (int round = 0; round < 400; round++) {
        uint32_t type = test_random(&seed) | 1U << GE_TYPE_POSITION_SHIFT;
        uint32_t size = test_random(&seed) % 3000 + 1;
        uint8_t *bytes = alloc_zeroed(size, 1);
        for (uint32_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)test_random(&seed);
        vertex_sample sample = sample_of(bytes, type, type, 0);
        sample.first = test_random(&seed) % size;
        sample.end = size;
        vertex_guess guess;
        assert_int_equal(vertex_true_stride(&sample), 0);
        if (vertex_looks_wrong(&sample) && vertex_guess_better(&sample, &guess))
            assert_true(vertex_guess_holds(&sample, &guess));
        free(bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(correct_shapes_are_not_accused),
        cmocka_unit_test(a_few_vertices_on_the_axes_are_not_accused),
        cmocka_unit_test(dropped_flags_are_found),
        cmocka_unit_test(the_dropped_flag_is_proposed),
        cmocka_unit_test(random_bytes_of_any_type_have_no_stride),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
