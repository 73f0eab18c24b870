/* The judge of texel orders, on generated images in many sizes and formats. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/texel_judge.h"
#include "tests/support/paintings.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum { MOST_BYTES = 256 * 128 * 4 };

typedef enum { LINEAR, SWIZZLED, FLAG_SET, FLAG_UNSET, TWICE, IN_PIXELS, SHORT_ROWS, WAYS } way;

static const struct {
    const char *name;
    bool flagged;
    texel_fault fault;
} ways[WAYS] = {
    [LINEAR] = {"linear, correct", false, TEXEL_AS_DECLARED},
    [SWIZZLED] = {"swizzled, correct", true, TEXEL_AS_DECLARED},
    [FLAG_SET] = {"linear, flag set", true, TEXEL_OTHER_FLAG},
    [FLAG_UNSET] = {"swizzled, flag not set", false, TEXEL_OTHER_FLAG},
    [TWICE] = {"swizzled twice", true, TEXEL_SWIZZLED_TWICE},
    [IN_PIXELS] = {"swizzled by a width in pixels", true, TEXEL_SWIZZLER_WIDTH},
    [SHORT_ROWS] = {"rows shorter than declared", false, TEXEL_OTHER_STRIDE},
};

typedef struct {
    uint32_t tried, accused, named;
} count;

typedef struct {
    count pictures[WAYS], patterns[WAYS];
    uint8_t plain[MOST_BYTES], blocks[MOST_BYTES], stored[MOST_BYTES];
    uint8_t greys[GE_PALETTE_BYTES];
} survey;

static ge_texture paint(survey *s, const painting *image_kind, painting_point size, uint8_t format)
{
    uint32_t bits = ge_format_bits(format);
    uint32_t bytes = size.width * size.height * bits / 8;
    memset(s->plain, 0, sizeof s->plain);
    for (uint32_t i = 0; i < size.width * size.height; i++) {
        size.x = i % size.width;
        size.y = i / size.width;
        uint32_t color = image_kind->color(size);
        uint32_t grey =
            (ge_bits(color, 0, 8) + 2 * ge_bits(color, 8, 8) + ge_bits(color, 16, 8)) / 4;
        if (format == GE_FORMAT_8888)
            bytes_put_u32(s->plain + 4 * i, color);
        else if (format == GE_FORMAT_5650)
            bytes_put_u16(s->plain + 2 * i,
                          (uint16_t)(ge_bits(color, 3, 5) | ge_bits(color, 10, 6) << 5 |
                                     ge_bits(color, 19, 5) << 11));
        else
            s->plain[i * bits / 8] |= (uint8_t)(grey >> (8 - bits) << i * bits % 8);
    }
    for (uint32_t i = 0; i <= UINT8_MAX; i++)
        bytes_put_u32(s->greys + 4 * i, 0xFF000000 | (bits == 4 ? i % 16 * 17 : i) * 0x010101);
    return (ge_texture){
        .level = {0, bytes, size.width, size.height, size.width, format, (uint8_t)bits, false},
        .bytes = s->stored,
        .size = bytes,
        .palette = {.bytes = s->greys, .format = GE_FORMAT_8888, .entries = 256, .mask = 0xFF},
    };
}

/* Lays the image out in that way. False if that makes no mistake of its own at this size. */
static bool store(survey *s, const ge_texture_level *level, way chosen)
{
    uint32_t row = level->width * level->bits / 8;
    uint32_t short_row = row * 3 / 4 + 4;
    ge_swizzle(s->blocks, s->plain, row, level->height);
    memset(s->stored, 0, level->size);
    if (chosen == TWICE)
        ge_swizzle(s->stored, s->blocks, row, level->height);
    else if (chosen == IN_PIXELS && level->width < row)
        ge_swizzle(s->stored, s->plain, level->width, level->height);
    else if (chosen < TWICE)
        memcpy(s->stored, chosen == SWIZZLED || chosen == FLAG_UNSET ? s->blocks : s->plain,
               level->size);
    for (uint32_t y = 0; chosen == SHORT_ROWS && y < level->height; y++)
        memcpy(s->stored + y * short_row, s->plain + y * row, short_row);

    if (chosen == IN_PIXELS || chosen == SHORT_ROWS)
        return chosen == IN_PIXELS ? level->width < row : row >= 64;
    return chosen <= SWIZZLED || memcmp(s->blocks, s->plain, level->size) != 0;
}

static void judge_every_way(survey *s, ge_texture texture, count counts[WAYS])
{
    for (way chosen = 0; chosen < WAYS; chosen++) {
        if (!store(s, &texture.level, chosen))
            continue;
        texture.level.swizzled = ways[chosen].flagged;
        texel_fault fault = texel_judge(&texture, texture.size).fault;
        counts[chosen].tried++;
        counts[chosen].accused += fault != TEXEL_AS_DECLARED;
        counts[chosen].named += fault == ways[chosen].fault;
    }
}

static int make_survey(void **state)
{
    static const uint32_t sizes[][2] = {{32, 32}, {64, 16}, {64, 64}, {128, 128}, {256, 64}};
    static const uint32_t scales[] = {1, 2, 3, 4, 8, 16};
    static const uint8_t formats[] = {GE_FORMAT_8888, GE_FORMAT_5650, GE_FORMAT_T8, GE_FORMAT_T4};
    survey *s = *state = alloc_zeroed(1, sizeof *s);
    for (const painting *kind = paintings; kind < paintings + painting_count; kind++) {
        for (size_t i = 0; i < COUNT_OF(sizes) * COUNT_OF(scales); i++) {
            const uint32_t *size = sizes[i % COUNT_OF(sizes)];
            painting_point shape = {0, 0, size[0], size[1], scales[i / COUNT_OF(sizes)]};
            for (size_t f = 0; f < COUNT_OF(formats); f++) {
                ge_texture texture = paint(s, kind, shape, formats[f]);
                judge_every_way(s, texture, kind->is_picture ? s->pictures : s->patterns);
            }
        }
    }
    for (way chosen = 0; chosen < WAYS; chosen++)
        print_message("# %-30s reported: pictures %4u of %4u, patterns %4u of %4u\n",
                      ways[chosen].name, s->pictures[chosen].accused, s->pictures[chosen].tried,
                      s->patterns[chosen].accused, s->patterns[chosen].tried);
    return 0;
}

static int free_survey(void **state)
{
    free(*state);
    return 0;
}

static void correct_images_are_hardly_ever_accused(void **state)
{
    const survey *s = *state;
    for (way chosen = LINEAR; chosen <= SWIZZLED; chosen++) {
        assert_in_range(s->pictures[chosen].accused, 0, s->pictures[chosen].tried / 300);
        assert_in_range(s->patterns[chosen].accused, 0, s->patterns[chosen].tried / 100);
    }
}

static void most_mistakes_in_pictures_are_found_and_named(void **state)
{
    const survey *s = *state;
    for (way chosen = FLAG_SET; chosen < WAYS; chosen++) {
        const count *counted = &s->pictures[chosen];
        assert_in_range(counted->accused, counted->tried * 3 / 5, counted->tried);
        assert_in_range(counted->named, counted->accused * 2 / 3, counted->accused);
    }
}

static void the_order_found_gives_the_picture_back(void **state)
{
    survey *s = *state;
    ge_texture texture =
        paint(s, &paintings[0], (painting_point){0, 0, 128, 64, 8}, GE_FORMAT_8888);
    for (way chosen = FLAG_SET; chosen < WAYS; chosen++) {
        assert_true(store(s, &texture.level, chosen));
        texture.level.swizzled = ways[chosen].flagged;
        texel_verdict verdict = texel_judge(&texture, texture.size);
        assert_int_equal(verdict.fault, ways[chosen].fault);

        /* Some of the mistakes lose the picture's right or its bottom. */
        image meant = texel_order_decode(&texture, verdict.order);
        for (uint32_t y = 0; y < 16; y++)
            assert_memory_equal(meant.pixels + y * meant.width, s->plain + y * 128 * 4, 64 * 4);
        image_free(&meant);
    }
}

static void a_faded_palette_does_not_hide_a_wrong_flag(void **state)
{
    survey *s = *state;
    ge_texture texture = paint(s, &paintings[0], (painting_point){0, 0, 64, 64, 8}, GE_FORMAT_T8);
    memset(s->greys, 0, sizeof s->greys);
    assert_true(store(s, &texture.level, FLAG_UNSET));
    assert_int_equal(texel_judge(&texture, texture.size).fault, TEXEL_OTHER_FLAG);
}

/* The bytes are exactly as long as they say, so that the sanitizer sees any read past them. */
TEST(any_shape_of_random_bytes_is_judged_within_them)
{
    static const uint8_t palette[GE_PALETTE_BYTES] = {1, 200, 3, 90, 5};
    uint32_t seed = 7;
    uint32_t accused = 0;
    for (int round = 0; round < 2000; round++) {
        uint8_t format = (uint8_t)(test_random(&seed) % GE_FORMAT_DXT1);
        uint8_t bits = (uint8_t)ge_format_bits(format);
        uint32_t size = test_random(&seed) % 6000 + 1;
        uint8_t *bytes = alloc_zeroed(size, 1);
        for (uint32_t i = 0; i < size; i++)
            bytes[i] = (uint8_t)test_random(&seed);
        ge_texture texture = {
            .level = {0, size, 1U << test_random(&seed) % 16, 1U << test_random(&seed) % 16,
                      (test_random(&seed) % 40 + 1) * 128 / bits, format, bits, round % 2},
            .bytes = bytes,
            .size = size,
            .palette = {.bytes = palette, .format = GE_FORMAT_4444, .entries = 512, .mask = 0xFF},
        };
        accused += texel_judge(&texture, test_random(&seed) % 9000).fault != TEXEL_AS_DECLARED;
        free(bytes);
    }
    assert_in_range(accused, 0, 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(correct_images_are_hardly_ever_accused),
        cmocka_unit_test(most_mistakes_in_pictures_are_found_and_named),
        cmocka_unit_test(the_order_found_gives_the_picture_back),
        cmocka_unit_test(a_faded_palette_does_not_hide_a_wrong_flag),
        cmocka_unit_test(any_shape_of_random_bytes_is_judged_within_them),
    };
    return cmocka_run_group_tests(tests, make_survey, free_survey);
}
