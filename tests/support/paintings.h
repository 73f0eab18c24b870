/* Generated images of the kinds that programs use as textures, the awkward kinds included. */
#ifndef GESCOPE_TESTS_SUPPORT_PAINTINGS_H
#define GESCOPE_TESTS_SUPPORT_PAINTINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t x, y, width, height;
    uint32_t scale; /* the size of a cell, a stripe or a feature */
} painting_point;

typedef struct {
    const char *name;
    uint32_t (*color)(painting_point at); /* red in the low byte */
    bool is_picture;                      /* neither noise nor a pattern that repeats exactly */
} painting;

extern const painting paintings[];
extern const size_t painting_count;

#endif
