/* The arithmetic of overlapping rectangles in VRAM, against counting byte by byte. */
#include "analyzer/lint/rules/surface.h"

#include "tests/support/unit.h"

enum { ROUNDS = 2000, ROOM = 2048 };

static lint_surface random_surface(uint32_t *seed)
{
    uint32_t pixel_size = 1U << test_random(seed) % 3;
    int32_t stride = (int32_t)(1 + test_random(seed) % 16);
    int32_t left = (int32_t)(test_random(seed) % (uint32_t)stride);
    int32_t right = left + (int32_t)(test_random(seed) % (uint32_t)(stride - left + 1));
    int32_t top = (int32_t)(test_random(seed) % 8);
    int32_t bottom = top + (int32_t)(test_random(seed) % 16);
    return (lint_surface){test_random(seed) % 256,
                          (uint32_t)stride * pixel_size,
                          pixel_size,
                          {left, top, right, bottom}};
}

static void paint(const lint_surface *surface, uint8_t *bytes)
{
    for (uint32_t y = (uint32_t)surface->box.top; y < (uint32_t)surface->box.bottom; y++)
        for (uint32_t x = (uint32_t)surface->box.left * surface->pixel_size;
             x < (uint32_t)surface->box.right * surface->pixel_size; x++)
            bytes[surface->base + y * surface->pitch + x]++;
}

TEST(shared_bytes_are_counted_exactly)
{
    uint32_t seed = 1;
    uint32_t overlapping = 0;
    for (int round = 0; round < ROUNDS; round++) {
        lint_surface a = random_surface(&seed);
        lint_surface b = random_surface(&seed);
        uint8_t bytes[ROOM] = {0};
        paint(&a, bytes);
        paint(&b, bytes);
        uint32_t shared = 0;
        for (size_t i = 0; i < ROOM; i++)
            shared += bytes[i] == 2;
        assert_int_equal(lint_surfaces_share(&a, &b), shared);
        assert_int_equal(lint_surfaces_share(&b, &a), shared);
        overlapping += shared > 0;
    }
    assert_in_range(overlapping, ROUNDS / 10, ROUNDS - ROUNDS / 10);
}

TEST(the_margin_beside_the_display_is_not_shown)
{
    ge_buffer buffer = {GE_VRAM_START, 512, GE_FORMAT_8888};
    lint_surface shown = lint_surface_shown(buffer);
    lint_surface margin = lint_surface_of(buffer, (render_box){GE_SCREEN_WIDTH, 0, 512, 272});
    assert_int_equal(lint_surfaces_share(&shown, &margin), 0);
    margin.box.left--;
    assert_int_equal(lint_surfaces_share(&shown, &margin), 4 * GE_SCREEN_HEIGHT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shared_bytes_are_counted_exactly),
        cmocka_unit_test(the_margin_beside_the_display_is_not_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
