#include "tests/support/known_scene.h"

#include "analyzer/base/bytes.h"
#include "analyzer/base/output.h"
#include "recorder/common/ge_regs.h"
#include "tests/support/recording.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum {
    TEXELS = RECORDING_DATA + 0x10000,
    PALETTE = TEXELS + 0x1000,
    WHITE_PIXELS = PALETTE + 0x1000,
    TEXTURE_WIDTH = 32,
    TEXTURE_HEIGHT = 8,
    ALWAYS = 1,
    GREATER_OR_EQUAL = 7,
};

#define RUN(made, ...)                                   \
    recording_run(made, (const uint32_t[]){__VA_ARGS__}, \
                  COUNT_OF(((const uint32_t[]){__VA_ARGS__})))
#define DRAW(type, primitive, count)                                           \
    ge_word(GE_VERTEX_TYPE, type), ge_word(GE_VERTEX_ADDRESS, RECORDING_DATA), \
        ge_word(GE_PRIM, (primitive) << 16 | (count))

static uint32_t float_word(uint32_t op, float value)
{
    return ge_word(op, bytes_u32(&value) >> 8);
}

static void begin_group(recording *made, const char *name)
{
    recording_add(made, (trace_event){.type = TRACE_GROUP,
                                      .data = (const uint8_t *)name,
                                      .size = (uint32_t)strlen(name)});
}

static void end_group(recording *made)
{
    recording_add(made, (trace_event){.type = TRACE_GROUP, .group.kind = TRACE_GROUP_END});
}

static void add_stale(recording *made, uint32_t address, const void *old_bytes, uint32_t size)
{
    recording_add(made, (trace_event){.type = TRACE_STALE,
                                      .stale = {.address = address, .size = size},
                                      .data = old_bytes,
                                      .size = size});
}

static void draw_sprite(recording *made, uint32_t color, const uint16_t box[4], uint16_t depth,
                        uint32_t old_color)
{
    recording_vertex corners[] = {{color, box[0], box[1], depth, 0},
                                  {color, box[2], box[3], depth, 0}};
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    if (old_color != color)
        add_stale(made, RECORDING_DATA + sizeof corners[0], &old_color, sizeof old_color);
    RUN(made, DRAW(RECORDING_VERTEX_TYPE, GE_SPRITES, 2));
    recording_add(made, (trace_event){.type = TRACE_CACHE,
                                      .cache.flags = TRACE_CACHE_WRITEBACK | TRACE_CACHE_ALL});
}

static void draw_textured(recording *made)
{
    uint8_t texels[TEXTURE_WIDTH * TEXTURE_HEIGHT];
    uint32_t palette[COUNT_OF(texels)];
    uint8_t old_row[TEXTURE_WIDTH];
    for (uint32_t i = 0; i < COUNT_OF(texels); i++) {
        texels[i] = (uint8_t)i;
        palette[i] = 0x80000000 | i;
    }
    memset(old_row, 0xee, sizeof old_row);
    const uint16_t corners[] = {
        0, 0, 100, 10, 0, TEXTURE_WIDTH, TEXTURE_HEIGHT, 100 + TEXTURE_WIDTH, 10 + TEXTURE_HEIGHT,
        0};
    recording_memory(made, TEXELS, texels, sizeof texels);
    recording_memory(made, PALETTE, palette, sizeof palette);
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    add_stale(made, TEXELS, old_row, sizeof old_row);
    RUN(made, ge_word(GE_DEPTH_TEST_ENABLE, 0), ge_word(GE_TEXTURE_ENABLE, 1),
        ge_word(GE_TEXTURE_ADDRESS_0, TEXELS), ge_word(GE_TEXTURE_WIDTH_0, 8 << 16 | TEXTURE_WIDTH),
        ge_word(GE_TEXTURE_SIZE_0, 3 << 8 | 5), ge_word(GE_TEXTURE_FORMAT, GE_FORMAT_T8),
        ge_word(GE_TEXTURE_FUNCTION, 3), ge_word(GE_PALETTE_MODE, 0xff00 | GE_FORMAT_8888),
        ge_word(GE_PALETTE_ADDRESS, PALETTE), ge_word(GE_PALETTE_ADDRESS_HIGH, 8 << 16),
        ge_word(GE_PALETTE_LOAD, 32), ge_word(GE_TEXTURE_FLUSH, 0),
        DRAW(2 << GE_TYPE_TEXTURE_SHIFT | 2 << GE_TYPE_POSITION_SHIFT | 1 << GE_TYPE_THROUGH_SHIFT,
             GE_SPRITES, 2),
        ge_word(GE_TEXTURE_ENABLE, 0));
}

static void copy_white(recording *made)
{
    uint8_t white[8 * 4 * 4];
    memset(white, 0xff, sizeof white);
    recording_memory(made, WHITE_PIXELS, white, sizeof white);
    RUN(made, ge_word(GE_TRANSFER_SOURCE, WHITE_PIXELS),
        ge_word(GE_TRANSFER_SOURCE_WIDTH, 8 << 16 | 8), ge_word(GE_TRANSFER_DESTINATION, 0),
        ge_word(GE_TRANSFER_DESTINATION_WIDTH, 4 << 16 | 512),
        ge_word(GE_TRANSFER_DESTINATION_POSITION, 80 << 10 | 60),
        ge_word(GE_TRANSFER_SIZE, 3 << 10 | 3), ge_word(GE_TRANSFER_START, 1),
        ge_word(GE_TEXTURE_SYNC, 0));
}

static void draw_square(recording *made)
{
    const recording_vertex corners[] = {{SCENE_RED, 300, 10, 0, 0},
                                        {SCENE_RED, 340, 10, 0, 0},
                                        {SCENE_RED, 300, 50, 0, 0},
                                        {SCENE_RED, 340, 50, 0, 0}};
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    RUN(made, DRAW(RECORDING_VERTEX_TYPE, GE_TRIANGLE_STRIP, 4));
}

static void load_scale(recording *made, uint32_t index_op, uint32_t rows, float scale)
{
    uint32_t words[1 + 16] = {ge_word(index_op, 0)};
    for (uint32_t i = 0; i < 4 * rows; i++)
        words[1 + i] = float_word(index_op + 1, i / rows == i % rows ? scale : 0);
    recording_run(made, words, 1 + 4 * rows);
}

/* The world matrix doubles, and a unit is 10 pixels from (400, 50). */
static void draw_in_3d(recording *made)
{
    static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 500, 0, 0, 0, 1, 0};
    load_scale(made, GE_WORLD_MATRIX_INDEX, 3, 2);
    load_scale(made, GE_VIEW_MATRIX_INDEX, 3, 1);
    load_scale(made, GE_PROJECTION_MATRIX_INDEX, 4, 1);
    recording_memory(made, RECORDING_DATA, corners, sizeof corners);
    RUN(made, float_word(GE_VIEWPORT_SCALE_X, 10), float_word(GE_VIEWPORT_SCALE_Y, 10),
        float_word(GE_VIEWPORT_CENTER_X, 400), float_word(GE_VIEWPORT_CENTER_Y, 50),
        ge_word(GE_DEPTH_MAX, 0xffff), DRAW(3 << GE_TYPE_POSITION_SHIFT, GE_TRIANGLES, 6));
}

static void draw_extras(recording *made, uint32_t count, uint32_t *seed)
{
    RUN(made, ge_word(GE_BLEND_ENABLE, 1), ge_word(GE_BLEND_MODE, 3 << 4 | 2));
    for (uint32_t i = 0; i < count; i++) {
        uint16_t x = (uint16_t)(test_random(seed) % 440);
        uint16_t y = (uint16_t)(120 + test_random(seed) % 110);
        uint32_t color = test_random(seed);
        draw_sprite(made, color, (uint16_t[]){x, y, x + 40, y + 40}, 0,
                    color ^ (i % 7 == 0 ? SCENE_GREEN : 0));
    }
    RUN(made, ge_word(GE_BLEND_ENABLE, 0));
}

static void end_frame(recording *made)
{
    uint32_t row[GE_SCREEN_WIDTH] = {0};
    for (int x = 3; x < 200; x++)
        row[x] = x < 5 ? SCENE_BLUE + 2 : SCENE_BLUE;
    recording_add(made,
                  (trace_event){.type = TRACE_SYNC,
                                .sync = {.phase = TRACE_SYNC_DONE, .list = TRACE_SYNC_ALL_LISTS}});
    recording_add(made, (trace_event){.type = TRACE_PICTURE,
                                      .picture.format = GE_FORMAT_8888,
                                      .data = (const uint8_t *)row,
                                      .size = sizeof row});
    recording_end_frame(made);
}

void known_scene_write(const char *path, uint32_t frames, uint32_t extra)
{
    recording made;
    uint32_t seed = 1;
    recording_start(&made, false);
    for (uint32_t frame = 0; frame < frames; frame++) {
        RUN(&made, RECORDING_TARGET, ge_word(GE_DEPTH_BUFFER_ADDRESS, 0x110000),
            ge_word(GE_DEPTH_BUFFER_WIDTH, 512), ge_word(GE_DEPTH_TEST_ENABLE, 1),
            ge_word(GE_DEPTH_TEST, ALWAYS));
        begin_group(&made, "sky");
        draw_sprite(&made, SCENE_BLUE, (uint16_t[]){0, 0, 200, 100}, 100, SCENE_BLUE);
        end_group(&made);
        RUN(&made, ge_word(GE_DEPTH_TEST, GREATER_OR_EQUAL));
        begin_group(&made, "props");
        begin_group(&made, "near");
        draw_sprite(&made, SCENE_RED, (uint16_t[]){10, 10, 50, 50}, 200, SCENE_GREEN);
        draw_sprite(&made, SCENE_YELLOW, (uint16_t[]){30, 30, 70, 70}, 150, SCENE_YELLOW);
        end_group(&made);
        draw_textured(&made);
        end_group(&made);
        copy_white(&made);
        draw_square(&made);
        draw_in_3d(&made);
        draw_extras(&made, extra, &seed);
        end_frame(&made);
    }
    recording_finish(&made);
    failure why;
    assert_true(output_write_file(path, made.bytes, made.size, &why));
    free(made.bytes);
}
