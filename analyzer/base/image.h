/* A picture in memory, and PNG files. */
#ifndef GESCOPE_ANALYZER_BASE_IMAGE_H
#define GESCOPE_ANALYZER_BASE_IMAGE_H

#include "analyzer/base/failure.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t width, height;
    uint32_t *pixels; /* rows from the top; red in the low byte, alpha in the high one */
} image;

#define IMAGE_OPAQUE 0xFF000000U

/* All pixels are 0. */
image image_new(uint32_t width, uint32_t height);
void image_free(image *picture);

/* Sets every alpha to 255. A colour buffer's alpha is its stencil, which no display shows. */
void image_make_opaque(image *picture);

/* The bytes of a PNG file, for the caller to free. */
uint8_t *image_encode_png(const image *picture, size_t *size);
bool image_write_png(const image *picture, const char *path, failure *why);
bool image_read_png(image *picture, const char *path, failure *why);

#endif
