#include "analyzer/inspect/target.h"

#include "analyzer/inspect/internal.h"
#include "analyzer/render/examine.h"

#include <stdlib.h>

enum { FARTHEST = 0xffff, SLIGHT_DIFFERENCE = 8, DEPTH_DARKEST = 24, DEPTH_LIGHTEST = 240 };

#define GREY 0x010101U
#define SLIGHT_COLOR 0xff40c8f0U
#define STRONG_COLOR 0xff5048ffU

static size_t pixel_count(const image *picture)
{
    return (size_t)picture->width * picture->height;
}

PRINTF_LIKE(3, 4)
static void add_key(inspect_target *target, uint32_t color, const char *format, ...)
{
    inspect_key *key = &target->keys[target->key_count++];
    key->color = color;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(key->text, sizeof key->text, format, arguments);
    va_end(arguments);
}

/* A cleared buffer is at one end of the range, and a scene is usually in a sliver of it. */
static void show_depth(inspect_target *target)
{
    const uint32_t *depths = target->depths.pixels;
    uint32_t low = FARTHEST;
    uint32_t high = 0;
    for (size_t i = 0; i < pixel_count(&target->shown); i++) {
        if (depths[i] > 0 && depths[i] < FARTHEST) {
            low = MIN(low, depths[i]);
            high = MAX(high, depths[i]);
        }
    }
    for (size_t i = 0; i < pixel_count(&target->shown); i++) {
        uint32_t grey = depths[i] >> 8;
        if (low < high && depths[i] >= low && depths[i] <= high)
            grey =
                DEPTH_DARKEST + (depths[i] - low) * (DEPTH_LIGHTEST - DEPTH_DARKEST) / (high - low);
        target->shown.pixels[i] = grey * GREY | IMAGE_OPAQUE;
    }
    if (low < high) {
        add_key(target, DEPTH_DARKEST * GREY | IMAGE_OPAQUE, "%u", low);
        add_key(target, DEPTH_LIGHTEST * GREY | IMAGE_OPAQUE, "%u", high);
    }
}

static void show_overdraw(inspect_target *target, inspect_cursor *cursor, uint32_t action,
                          uint32_t address)
{
    static const struct {
        uint32_t least, color;
    } heat[] = {{0, 0xff100c0c}, {1, 0xff8c4420}, {2, 0xffa09820}, {3, 0xff50b850},
                {4, 0xff40d0f0}, {6, 0xff3080f8}, {9, 0xff4038e8}, {16, 0xffffffff}};
    uint16_t *counts =
        alloc_zeroed((size_t)RENDER_TARGET_SIDE * RENDER_TARGET_SIDE, sizeof *counts);
    renderer *gpu = inspect_cursor_renderer(cursor);
    inspect_cursor_before(cursor, 0);
    render_count_overdraw(gpu, address, counts);
    inspect_cursor_walk(cursor, 0, action, NULL, NULL);
    render_flush(gpu);
    render_count_overdraw(gpu, address, NULL);

    image *shown = &target->shown;
    target->extra = image_new(shown->width, shown->height);
    for (size_t i = 0; i < pixel_count(shown); i++) {
        uint32_t count = counts[i / shown->width * RENDER_TARGET_SIDE + i % shown->width];
        size_t level = COUNT_OF(heat) - 1;
        while (count < heat[level].least)
            level--;
        target->extra.pixels[i] = count;
        shown->pixels[i] = heat[level].color;
    }
    for (size_t i = 1; i < COUNT_OF(heat); i++) {
        bool exact = i + 1 < COUNT_OF(heat) && heat[i + 1].least == heat[i].least + 1;
        add_key(target, heat[i].color, "%u%s", heat[i].least, exact ? "" : "+");
    }
    free(counts);
}

static int largest_difference(uint32_t a, uint32_t b)
{
    int largest = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        largest = MAX(largest, abs((int)ge_bits(a, shift, 8) - (int)ge_bits(b, shift, 8)));
    return largest;
}

static void show_difference(inspect_target *target)
{
    size_t slight = 0;
    size_t strong = 0;
    for (size_t i = 0; i < pixel_count(&target->shown); i++) {
        uint32_t ours = target->colors.pixels[i];
        uint32_t theirs = target->extra.pixels[i]; /* 0 in rows that were not recorded */
        int difference = theirs ? largest_difference(ours, theirs) : 0;
        uint32_t *shown = &target->shown.pixels[i];
        *shown = (ge_bits(ours, 0, 8) + ge_bits(ours, 8, 8) + ge_bits(ours, 16, 8)) / 8 * GREY |
                 IMAGE_OPAQUE;
        if (difference > SLIGHT_DIFFERENCE) {
            *shown = STRONG_COLOR;
            strong++;
        } else if (difference > 0) {
            *shown = SLIGHT_COLOR;
            slight++;
        }
    }
    if (slight + strong == 0) {
        add_key(target, 0, "The device displayed exactly this picture");
        return;
    }
    add_key(target, STRONG_COLOR, "%zu pixels differ by over %d", strong, SLIGHT_DIFFERENCE);
    add_key(target, SLIGHT_COLOR, "%zu by less", slight);
}

static void show_device(inspect_target *target, const image *device)
{
    if (!device->pixels) {
        add_key(target, 0, "This file does not hold the picture that the device displayed");
        return;
    }
    target->extra = *device;
    target->extra.pixels = alloc_copy(device->pixels, pixel_count(device) * sizeof(uint32_t));
    if (target->channel == INSPECT_DIFFERENCE) {
        show_difference(target);
    } else {
        memcpy(target->shown.pixels, device->pixels, pixel_count(device) * sizeof(uint32_t));
        add_key(target, 0, "As the device displayed it");
    }
}

static image blank_target(const inspect_frame *frame, const inspect_action *action,
                          const ge_step *step)
{
    const inspect_region *region = inspect_target_region(frame, action->target);
    uint32_t width = region ? region->width : GE_SCREEN_WIDTH;
    uint32_t height = region ? region->height : GE_SCREEN_HEIGHT;
    if (action->kind == INSPECT_TRANSFER && !region) {
        ge_transfer transfer = ge_regs_transfer(&step->state->regs);
        if (ge_address_is_vram(transfer.destination.address)) {
            width = MIN(transfer.destination.x + transfer.width, RENDER_TARGET_SIDE);
            height = MIN(transfer.destination.y + transfer.height, RENDER_TARGET_SIDE);
        }
    }
    if (action->kind == INSPECT_DISPLAY || width == 0 || height == 0)
        return image_new(GE_SCREEN_WIDTH, GE_SCREEN_HEIGHT);
    return image_new(width, height);
}

inspect_target inspect_target_after(inspect_session *session, uint32_t action,
                                    inspect_channel channel)
{
    const inspect_frame *frame = inspect_frame_of(session);
    if (channel >= INSPECT_DIFFERENCE)
        action = frame->action_count - 1;
    const inspect_action *it = &frame->actions[action];
    inspect_cursor *cursor = inspect_cursor_of(session);
    renderer *gpu = inspect_cursor_renderer(cursor);
    const ge_step *step = inspect_cursor_after(cursor, action);

    inspect_target target = {.shown = blank_target(frame, it, step),
                             .action = action,
                             .identity = it->target.address + it->target.format,
                             .channel = channel};
    uint32_t width = target.shown.width;
    uint32_t height = target.shown.height;
    ge_buffer depth = ge_regs_depth_buffer(&step->state->regs);
    target.colors = render_read(gpu, step->memory, it->target, RENDER_RGBA, width, height);
    target.depths = render_read(gpu, step->memory, depth, RENDER_DEPTH, width, height);
    snprintf(target.title, sizeof target.title, "0x%08x · %u×%u · %s",
             channel == INSPECT_DEPTH ? depth.address : it->target.address, width, height,
             channel == INSPECT_DEPTH ? "16-bit depth" : inspect_format_name(it->target.format));

    const uint32_t *colors = target.colors.pixels;
    uint32_t *shown = target.shown.pixels;
    for (size_t i = 0, count = pixel_count(&target.shown); i < count; i++)
        shown[i] = (channel == INSPECT_ALPHA ? (colors[i] >> 24) * GREY : colors[i]) | IMAGE_OPAQUE;
    if (channel == INSPECT_DEPTH)
        show_depth(&target);
    else if (channel == INSPECT_OVERDRAW)
        show_overdraw(&target, cursor, action, it->target.address);
    else if (channel >= INSPECT_DIFFERENCE)
        show_device(&target, &frame->device_picture);
    return target;
}

void inspect_target_free(inspect_target *target)
{
    image_free(&target->shown);
    image_free(&target->colors);
    image_free(&target->depths);
    image_free(&target->extra);
}

uint32_t inspect_describe_pixel(const inspect_target *target, uint32_t x, uint32_t y, text *out)
{
    size_t at = (size_t)y * target->shown.width + x;
    uint32_t color = target->colors.pixels[at];
    text_add(out, "%u, %u  RGBA %u %u %u %u", x, y, ge_bits(color, 0, 8), ge_bits(color, 8, 8),
             ge_bits(color, 16, 8), color >> 24);
    uint32_t extra = target->extra.pixels ? target->extra.pixels[at] : 0;
    if (target->channel == INSPECT_OVERDRAW)
        text_add(out, "  written %u time%s", extra, text_plural(extra));
    else if (extra)
        text_add(out, "  device %u %u %u", ge_bits(extra, 0, 8), ge_bits(extra, 8, 8),
                 ge_bits(extra, 16, 8));
    else
        text_add(out, "  0x%08x  depth %u", color, target->depths.pixels[at]);
    return color;
}
