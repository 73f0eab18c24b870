#include "tests/support/scene.h"

#include "analyzer/base/alloc.h"

#include <stdlib.h>

enum { SCREEN_CENTER = 2048, RAM_FOR_DATA = 4 << 20, REPLACE_WITH_ALPHA = 0x103 };

static void set_view(scene *s)
{
    const float same[GE_MATRIX_4X3] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    const float projection[GE_MATRIX_4X4] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    scene_send_matrix(s, GE_WORLD_MATRIX_INDEX, same, GE_MATRIX_4X3);
    scene_send_matrix(s, GE_VIEW_MATRIX_INDEX, same, GE_MATRIX_4X3);
    scene_send_matrix(s, GE_PROJECTION_MATRIX_INDEX, projection, GE_MATRIX_4X4);
    for (uint32_t axis = 0; axis < 2; axis++) {
        scene_send_float(s, GE_VIEWPORT_SCALE_X + axis, SCENE_SIDE / 2.0F);
        scene_send_float(s, GE_VIEWPORT_CENTER_X + axis, SCREEN_CENTER);
        scene_send(s, GE_SCREEN_OFFSET_X + axis, (SCREEN_CENTER - SCENE_SIDE / 2) * 16);
        scene_send_float(s, GE_TEXTURE_SCALE_U + axis, 1);
    }
    scene_send_float(s, GE_VIEWPORT_SCALE_Z, 32767);
    scene_send_float(s, GE_VIEWPORT_CENTER_Z, 32768);
    scene_send(s, GE_DEPTH_MAX, 0xFFFF);
}

scene *scene_new(render_options options)
{
    scene *s = alloc_zeroed(1, sizeof *s);
    ge_state_reset(&s->state);
    s->memory = ge_memory_new();
    s->gpu = render_new(options);
    s->free_ram = GE_USER_RAM_START;
    scene_send(s, GE_BASE, GE_RAM_START >> 8);
    scene_send(s, GE_COLOR_BUFFER_FORMAT, GE_FORMAT_8888);
    scene_send(s, GE_COLOR_BUFFER_WIDTH, SCENE_SIDE);
    scene_send(s, GE_DEPTH_BUFFER_ADDRESS, SCENE_DEPTH_BUFFER);
    scene_send(s, GE_DEPTH_BUFFER_WIDTH, SCENE_SIDE);
    scene_send(s, GE_REGION_MAX, 0xFFFFF);
    scene_send(s, GE_SCISSOR_MAX, (SCENE_SIDE - 1) << 10 | (SCENE_SIDE - 1));
    scene_send(s, GE_SHADE_MODEL, 1);
    set_view(s);
    return s;
}

void scene_free(scene *s)
{
    render_free(s->gpu);
    ge_memory_free(s->memory);
    free(s);
}

const ge_step *scene_stage(scene *s, uint32_t op, uint32_t argument)
{
    ge_state_write(&s->state, ge_word(op, argument), 0);
    ge_step_describe(&s->step, &s->state, s->memory, ge_word(op, argument));
    return &s->step;
}

bool scene_run(scene *s)
{
    bool counted =
        s->counted && (s->step.kind == GE_STEP_DRAW || s->step.kind == GE_STEP_IMMEDIATE);
    if (counted)
        render_flush(s->gpu);
    bool within_limit = render_step(s->gpu, &s->step, counted ? &s->stats : NULL, &s->why);
    ge_step_finish(&s->step, &s->state);
    return within_limit;
}

bool scene_send(scene *s, uint32_t op, uint32_t argument)
{
    scene_stage(s, op, argument);
    return scene_run(s);
}

void scene_send_float(scene *s, uint32_t op, float value)
{
    scene_send(s, op, bytes_u32(&value) >> 8);
}

void scene_send_matrix(scene *s, uint32_t index_op, const float *values, uint32_t count)
{
    scene_send(s, index_op, 0);
    for (uint32_t i = 0; i < count; i++)
        scene_send_float(s, index_op + 1, values[i]);
}

void scene_write(scene *s, uint32_t address, const void *bytes, uint32_t size)
{
    ge_step step = {.kind = GE_STEP_WRITE, .state = &s->state, .memory = s->memory};
    step.write = (ge_write){address, size, bytes, 0};
    render_step(s->gpu, &step, NULL, &s->why);
    ge_memory_write(s->memory, address, bytes, size);
}

uint32_t scene_store(scene *s, const void *bytes, uint32_t size)
{
    if (s->free_ram + size > GE_USER_RAM_START + RAM_FOR_DATA)
        s->free_ram = GE_USER_RAM_START;
    uint32_t address = s->free_ram;
    s->free_ram += (size + 15) & ~15U;
    scene_write(s, address, bytes, size);
    return address;
}

void scene_point_at(scene *s, uint32_t op, const void *bytes, uint32_t size)
{
    scene_send(s, op, scene_store(s, bytes, size));
}

void scene_bind(scene *s, uint32_t level, uint32_t address, ge_format format, uint32_t width,
                uint32_t height, uint32_t stride)
{
    scene_send(s, GE_TEXTURE_ENABLE, 1);
    scene_send(s, GE_TEXTURE_FUNCTION, REPLACE_WITH_ALPHA);
    scene_send(s, GE_TEXTURE_FORMAT, format);
    scene_send(s, GE_TEXTURE_ADDRESS_0 + level, address);
    scene_send(s, GE_TEXTURE_WIDTH_0 + level, address >> 24 << 16 | stride);
    scene_send(s, GE_TEXTURE_SIZE_0 + level,
               (uint32_t)(__builtin_ctz(height) << 8 | __builtin_ctz(width)));
}

void scene_load_palette(scene *s, uint32_t mode, const void *bytes, uint32_t size)
{
    uint32_t address = scene_store(s, bytes, size);
    scene_send(s, GE_PALETTE_MODE, mode);
    scene_send(s, GE_PALETTE_ADDRESS, address);
    scene_send(s, GE_PALETTE_ADDRESS_HIGH, address >> 24 << 16);
    scene_send(s, GE_PALETTE_LOAD, size / 32);
}

const ge_step *scene_stage_draw(scene *s, ge_primitive kind, uint32_t type,
                                const scene_vertex *vertices, uint32_t count)
{
    scene_send(s, GE_VERTEX_TYPE, type);
    scene_point_at(s, GE_VERTEX_ADDRESS, vertices, count * (uint32_t)sizeof *vertices);
    return scene_stage(s, GE_PRIM, (uint32_t)kind << 16 | count);
}

bool scene_draw(scene *s, ge_primitive kind, uint32_t type, const scene_vertex *vertices,
                uint32_t count)
{
    scene_stage_draw(s, kind, type, vertices, count);
    return scene_run(s);
}

bool scene_sprite(scene *s, float left, float top, float width, float height, uint32_t color,
                  float depth)
{
    const scene_vertex corners[] = {
        {.x = left, .y = top},
        {width, height, color, .x = left + width, .y = top + height, .z = depth},
    };
    return scene_draw(s, GE_SPRITES, SCENE_2D, corners, 2);
}

static uint32_t read_one(scene *s, ge_buffer buffer, render_plane plane, uint32_t x, uint32_t y)
{
    bool wide = plane != RENDER_DEPTH && buffer.format == GE_FORMAT_8888;
    buffer.address += (y * buffer.stride + x) * (wide ? 4 : 2);
    image picture = render_read(s->gpu, s->memory, buffer, plane, 1, 1);
    uint32_t value = picture.pixels[0];
    image_free(&picture);
    return value;
}

uint32_t scene_pixel(scene *s, uint32_t x, uint32_t y)
{
    return read_one(s, ge_regs_color_buffer(&s->state.regs), RENDER_RGBA, x, y);
}

uint32_t scene_depth(scene *s, uint32_t x, uint32_t y)
{
    return read_one(s, ge_regs_depth_buffer(&s->state.regs), RENDER_DEPTH, x, y);
}

const render_stats *scene_stats(scene *s)
{
    render_flush(s->gpu);
    return &s->stats;
}

int scene_set_up(void **state)
{
    scene *s = scene_new((render_options){0});
    s->counted = true;
    *state = s;
    return 0;
}

int scene_tear_down(void **state)
{
    scene_free(*state);
    return 0;
}
