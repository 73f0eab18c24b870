/* Little-endian values at any alignment. gescope runs on little-endian hosts only, so that pixels,
 * vertices and chunk heads can be used where they lie. */
#ifndef GESCOPE_ANALYZER_BASE_BYTES_H
#define GESCOPE_ANALYZER_BASE_BYTES_H

#include <stdint.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "gescope needs a little-endian host");

static inline uint16_t bytes_u16(const void *at)
{
    uint16_t value;
    memcpy(&value, at, sizeof value);
    return value;
}

static inline uint32_t bytes_u32(const void *at)
{
    uint32_t value;
    memcpy(&value, at, sizeof value);
    return value;
}

static inline float bytes_float(const void *at)
{
    float value;
    memcpy(&value, at, sizeof value);
    return value;
}

static inline void bytes_put_u16(void *at, uint16_t value)
{
    memcpy(at, &value, sizeof value);
}

static inline void bytes_put_u32(void *at, uint32_t value)
{
    memcpy(at, &value, sizeof value);
}

#endif
