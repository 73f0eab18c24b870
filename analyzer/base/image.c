#include "analyzer/base/image.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/output.h"

#include <png.h>
#include <stdlib.h>

image image_new(uint32_t width, uint32_t height)
{
    return (image){width, height, alloc_zeroed((size_t)width * height, sizeof(uint32_t))};
}

void image_free(image *picture)
{
    free(picture->pixels);
    *picture = (image){0};
}

void image_make_opaque(image *picture)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        picture->pixels[i] |= IMAGE_OPAQUE;
}

uint8_t *image_encode_png(const image *picture, size_t *size)
{
    /* PNG has no empty picture, so one transparent pixel stands for it. */
    static const uint32_t nothing = 0;
    bool empty = picture->width == 0 || picture->height == 0;
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = empty ? 1 : picture->width,
        .height = empty ? 1 : picture->height,
        .format = PNG_FORMAT_RGBA,
    };
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(png);
    uint8_t *bytes = alloc_resize(NULL, length, 1);
    const uint32_t *pixels = empty ? &nothing : picture->pixels;
    if (!png_image_write_to_memory(&png, bytes, &length, 0, pixels, 0, NULL))
        alloc_checked(NULL);
    *size = length;
    return bytes;
}

bool image_write_png(const image *picture, const char *path, failure *why)
{
    size_t size = 0;
    uint8_t *bytes = image_encode_png(picture, &size);
    bool written = output_write_file(path, bytes, size, why);
    free(bytes);
    return written;
}

bool image_read_png(image *picture, const char *path, failure *why)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_file(&png, path)) {
        png.format = PNG_FORMAT_RGBA;
        *picture = image_new(png.width, png.height);
        if (png_image_finish_read(&png, NULL, picture->pixels, 0, NULL))
            return true;
        image_free(picture);
    }
    return failure_set(why, "%s: cannot read it as a PNG: %s", path, png.message);
}
