#include "analyzer/ge/picture.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/texture.h"

void ge_picture_add(image *picture, const trace_event *event)
{
    if (event->type != TRACE_PICTURE || event->picture.first_row >= GE_SCREEN_HEIGHT ||
        event->picture.format > GE_FORMAT_8888)
        return;
    if (picture->width == 0)
        *picture = image_new(GE_SCREEN_WIDTH, GE_SCREEN_HEIGHT);

    uint32_t format = event->picture.format;
    uint32_t pixel_size = ge_format_bits(format) / 8;
    uint32_t first = event->picture.first_row * GE_SCREEN_WIDTH;
    uint32_t count = MIN(event->size / pixel_size, GE_SCREEN_WIDTH * GE_SCREEN_HEIGHT - first);
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t *at = event->data + i * pixel_size;
        uint32_t packed = pixel_size == 4 ? bytes_u32(at) : bytes_u16(at);
        picture->pixels[first + i] = ge_color_widen(packed, format) | IMAGE_OPAQUE;
    }
}
