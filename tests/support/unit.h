/* cmocka, with the headers that it needs included before it. */
#ifndef GESCOPE_TESTS_SUPPORT_UNIT_H
#define GESCOPE_TESTS_SUPPORT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Opens a test that has no use for cmocka's state. */
#define TEST(name) static void name(void **unused_state __attribute__((unused)))

/* The next number of a seeded sequence, for tests of properties. `seed` must not be 0. */
static inline uint32_t test_random(uint32_t *seed)
{
    *seed ^= *seed << 13;
    *seed ^= *seed >> 17;
    *seed ^= *seed << 5;
    return *seed;
}

#endif
