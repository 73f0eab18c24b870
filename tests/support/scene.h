/* A GE with memory and a renderer, driven one command at a time, for tests of drawing. */
#ifndef GESCOPE_TESTS_SUPPORT_SCENE_H
#define GESCOPE_TESTS_SUPPORT_SCENE_H

#include "analyzer/render/examine.h"

typedef struct {
    ge_state state;
    ge_memory *memory;
    renderer *gpu;
    ge_step step;
    uint32_t free_ram;
    bool counted;       /* whether draws fill `stats` */
    render_stats stats; /* of the latest draw */
    failure why;
} scene;

/* Floats throughout. Its vertex type is SCENE_3D or SCENE_2D. */
typedef struct {
    float u, v;
    uint32_t color;
    float normal[3];
    float x, y, z;
} scene_vertex;

enum {
    SCENE_3D = 3 << GE_TYPE_TEXTURE_SHIFT | 7 << GE_TYPE_COLOR_SHIFT | 3 << GE_TYPE_NORMAL_SHIFT |
               3 << GE_TYPE_POSITION_SHIFT,
    SCENE_2D = SCENE_3D | 1 << GE_TYPE_THROUGH_SHIFT,
    SCENE_SIDE = 128,
    SCENE_DEPTH_BUFFER = 0x100000,
};

/* The target is SCENE_SIDE pixels square, 8888, at the start of VRAM. Matrices do nothing, and x
 * and y from -1 to 1 span the target from its top left. Shading is smooth; all else is off. */
scene *scene_new(render_options options);
void scene_free(scene *s);

/* Makes a command the current step; then runs that step, and returns what render_step() does. */
const ge_step *scene_stage(scene *s, uint32_t op, uint32_t argument);
bool scene_run(scene *s);

/* Both at once. */
bool scene_send(scene *s, uint32_t op, uint32_t argument);
void scene_send_float(scene *s, uint32_t op, float value);
void scene_send_matrix(scene *s, uint32_t index_op, const float *values, uint32_t count);

/* Writes memory as a replay does. scene_store() finds room in RAM, and returns the address. */
void scene_write(scene *s, uint32_t address, const void *bytes, uint32_t size);
uint32_t scene_store(scene *s, const void *bytes, uint32_t size);

/* Sends GE_VERTEX_ADDRESS or GE_INDEX_ADDRESS for a copy of some bytes. */
void scene_point_at(scene *s, uint32_t op, const void *bytes, uint32_t size);

/* Turns texturing on, and binds a level. The function is replace, with alpha. */
void scene_bind(scene *s, uint32_t level, uint32_t address, ge_format format, uint32_t width,
                uint32_t height, uint32_t stride);
void scene_load_palette(scene *s, uint32_t mode, const void *bytes, uint32_t size);

/* Sends a draw's vertices, and stages it; or runs it too. */
const ge_step *scene_stage_draw(scene *s, ge_primitive kind, uint32_t type,
                                const scene_vertex *vertices, uint32_t count);
bool scene_draw(scene *s, ge_primitive kind, uint32_t type, const scene_vertex *vertices,
                uint32_t count);

/* A through-mode sprite from (left, top) with one texel for each pixel, starting at texel (0, 0).
 */
bool scene_sprite(scene *s, float left, float top, float width, float height, uint32_t color,
                  float depth);

/* These flush. A pixel has its stencil as alpha. */
uint32_t scene_pixel(scene *s, uint32_t x, uint32_t y);
uint32_t scene_depth(scene *s, uint32_t x, uint32_t y);
const render_stats *scene_stats(scene *s);

/* For cmocka: a test that gets a new scene, with statistics on, as `s`. */
#define SCENE_TEST(name)             \
    static void name##_in(scene *s); \
    static void name(void **state)   \
    {                                \
        name##_in(*state);           \
    }                                \
    static void name##_in(scene *s)
#define SCENE_CASE(name) cmocka_unit_test_setup_teardown(name, scene_set_up, scene_tear_down)
int scene_set_up(void **state);
int scene_tear_down(void **state);

#endif
