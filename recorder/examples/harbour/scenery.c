#include "scenery.h"

#include <gescope.h>
#include <math.h>
#include <pspgu.h>
#include <pspgum.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define HAZE 0xff82aaf6

enum {
    HORIZON = 121,
    SOLID = GU_TEXTURE_32BITF | GU_NORMAL_32BITF | GU_VERTEX_32BITF,
    FLAT = GU_COLOR_8888 | GU_VERTEX_16BIT | GU_TRANSFORM_2D,
    SIDES = 14,
    RIDGE_POINTS = 41,
    SEA_ROWS = 10,
};

struct vertex {
    float u, v;
    ScePspFVector3 normal, position;
};

struct flat_vertex {
    unsigned int color;
    short x, y, z;
};

struct ring {
    float radius, y;
};

struct mesh {
    const struct vertex *vertices;
    int count;
};

static struct vertex vertex_pool[1536];
static struct mesh box, sea, island, tower, roof, post, hull;
static unsigned int *sea_texels[SEA_LEVELS], *plank_texels, *tower_texels;

static struct vertex *add_vertices(struct mesh *mesh, int count)
{
    static int used;
    *mesh = (struct mesh){&vertex_pool[used], count};
    used += count;
    return &vertex_pool[used - count];
}

/* The corners of a quad's two triangles, anticlockwise. */
static const int quad[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};

/* Turns an outline, given from the bottom up, around the y axis. */
static void make_round(struct mesh *mesh, const struct ring *rings, int count)
{
    struct vertex *out = add_vertices(mesh, (count - 1) * SIDES * 6);
    for (int i = 0; i < mesh->count; i++) {
        const struct ring *band = &rings[i / 6 / SIDES], *ring = band + quad[i % 6][1];
        int side = i / 6 % SIDES + quad[i % 6][0];
        float turn = (float)side / SIDES, x = sinf(turn * 2 * GU_PI), z = cosf(turn * 2 * GU_PI);
        float rise = band[1].y - band[0].y, slope = band[0].radius - band[1].radius;
        out[i] = (struct vertex){2 * turn,
                                 ring->y,
                                 {x * rise, slope, z * rise},
                                 {x * ring->radius, ring->y, z * ring->radius}};
    }
}

static void make_box(void)
{
    static const ScePspFVector3 faces[][3] = {
        /* normal, right, up */
        {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, 1, 0}},
        {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, -1}},
    };
    struct vertex *out = add_vertices(&box, COUNT(faces) * 6);
    for (int i = 0; i < box.count; i++) {
        const ScePspFVector3 *axes = faces[i / 6];
        float u = (float)quad[i % 6][0] - 0.5f, v = (float)quad[i % 6][1] - 0.5f;
        out[i] = (struct vertex){0.5f + u,
                                 0.5f - v,
                                 axes[0],
                                 {axes[0].x / 2 + u * axes[1].x + v * axes[2].x,
                                  axes[0].y / 2 + u * axes[1].y + v * axes[2].y,
                                  axes[0].z / 2 + u * axes[1].z + v * axes[2].z}};
    }
}

/* Rows that widen with the view, so that no corner falls outside the GE's screen space. */
static void make_sea(void)
{
    struct vertex *out = add_vertices(&sea, SEA_ROWS * 6);
    for (int i = 0; i < sea.count; i++) {
        int row = i / 6 + quad[i % 6][1];
        float distance = 3 + (float)(row * row * row) / 4;
        float x = quad[i % 6][0] ? distance : -distance, z = 8 - distance;
        out[i] = (struct vertex){x / 4, z / 4, {0, 1, 0}, {x, 0, z}};
    }
}

static void make_meshes(void)
{
    static const struct ring mound[] = {{1, 0}, {0.85f, 0.45f}, {0.55f, 0.85f}, {0, 1}};
    static const struct ring taper[] = {{1, 0}, {0.6f, 1}}, cylinder[] = {{1, 0}, {1, 1}};
    static const struct ring cone[] = {{0, 0}, {1, 0}, {0, 1}};
    static const struct ring bowl[] = {{0.6f, 0}, {0.88f, 0.5f}, {1, 1}, {0, 0.9f}};
    make_round(&island, mound, COUNT(mound));
    make_round(&tower, taper, COUNT(taper));
    make_round(&post, cylinder, COUNT(cylinder));
    make_round(&roof, cone, COUNT(cone));
    make_round(&hull, bowl, COUNT(bowl));
    make_box();
    make_sea();
}

static unsigned int *new_texture(int size, const char *name)
{
    unsigned int *texels = guGetStaticVramTexture(size, size, GU_PSM_8888);
    gescope_name_buffer(texels, size * size * sizeof *texels, name);
    return texels;
}

void set_up_scenery(void)
{
    make_meshes();
    for (int level = 0; level < SEA_LEVELS; level++)
        paint_sea(sea_texels[level] = new_texture(TEXTURE_SIZE >> level, "sea"), level);
    paint_planks(plank_texels = new_texture(TEXTURE_SIZE, "planks"));
    paint_tower(tower_texels = new_texture(TEXTURE_SIZE, "tower"));

    sceGumMatrixMode(GU_PROJECTION);
    sceGumLoadIdentity();
    sceGumPerspective(42, 480.0f / 272, 1, 300);
    sceGumMatrixMode(GU_VIEW);
    sceGumLoadIdentity();
    sceGumLookAt(&(ScePspFVector3){0, 2.1f, 8}, &(ScePspFVector3){0, 1.75f, 0},
                 &(ScePspFVector3){0, 1, 0});
    sceGumMatrixMode(GU_MODEL);

    sceGuFrontFace(GU_CCW);
    sceGuTexFunc(GU_TFX_MODULATE, GU_TCC_RGB);
    sceGuBlendFunc(GU_ADD, GU_SRC_ALPHA, GU_ONE_MINUS_SRC_ALPHA, 0, 0);
    sceGuFog(8, 110, HAZE);
    sceGuAmbient(0xff806870);
    sceGuLight(0, GU_DIRECTIONAL, GU_DIFFUSE, &(ScePspFVector3){-0.6f, 0.55f, 0.6f});
    sceGuLightColor(0, GU_DIFFUSE, 0xff8cb4d2);
    sceGuEnable(GU_LIGHT0);
}

static struct flat_vertex flat_at(unsigned int color, int x, int y)
{
    return (struct flat_vertex){color, (short)x, (short)y, 0};
}

/* A disc, or a glow if its rim is clear. */
static void draw_disc(int x, int y, float width, float height, unsigned int center,
                      unsigned int rim)
{
    enum { STEPS = 32 };
    struct flat_vertex *fan = sceGuGetMemory((STEPS + 2) * sizeof *fan);
    fan[0] = flat_at(center, x, y);
    for (int i = 0; i <= STEPS; i++) {
        float angle = (float)(i % STEPS) * (2 * GU_PI / STEPS);
        fan[i + 1] = flat_at(rim, x + (int)floorf(width * cosf(angle) + 0.5f),
                             y + (int)floorf(height * sinf(angle) + 0.5f));
    }
    sceGuDrawArray(GU_TRIANGLE_FAN, FLAT, STEPS + 2, NULL, fan);
}

static void draw_ridge(float height, float phase, unsigned int color)
{
    struct flat_vertex *strip = sceGuGetMemory(2 * RIDGE_POINTS * sizeof *strip);
    for (int i = 0; i < RIDGE_POINTS; i++) {
        float along = (float)i / (RIDGE_POINTS - 1), from_gap = fabsf(along - 0.4f);
        float peak =
            height * from_gap * (1 + 0.3f * sinf(19 * along + phase) + 0.12f * sinf(53 * along));
        strip[2 * i] = flat_at(color, i * 12, HORIZON - (int)peak);
        strip[2 * i + 1] = flat_at(HAZE, i * 12, HORIZON + 6);
    }
    sceGuDrawArray(GU_TRIANGLE_STRIP, FLAT, 2 * RIDGE_POINTS, NULL, strip);
}

static void draw_sky(void)
{
    static const struct flat_vertex bands[] = {
        {0xff6e3428, 0, 0, 0},    {0xff5a2a1e, 480, 0, 0}, {0xff9868a8, 0, 65, 0},
        {0xff905c88, 480, 65, 0}, {HAZE, 0, HORIZON, 0},   {HAZE, 480, HORIZON, 0},
        {HAZE, 0, 272, 0},        {HAZE, 480, 272, 0},
    };
    sceGuDisable(GU_DEPTH_TEST);
    sceGuDisable(GU_TEXTURE_2D);
    sceGuDisable(GU_CULL_FACE);
    sceGuDrawArray(GU_TRIANGLE_STRIP, FLAT, COUNT(bands), NULL, bands);
    sceGuEnable(GU_BLEND);
    draw_disc(170, 100, 150, 90, 0xb090d8ff, 0x0070a0ff);
    draw_disc(170, 100, 19, 19, 0xffe8fcff, 0xffb0ecff);
    draw_disc(95, 52, 90, 7, 0xc0b4bcff, 0x00a090e0);
    draw_disc(320, 34, 110, 8, 0x90b0a0f0, 0x00a070b0);
    sceGuDisable(GU_BLEND);
    draw_ridge(75, 0, 0xff8c6c9c);
    draw_ridge(42, 2, 0xff74506c);
}

static void draw_mesh(const struct mesh *mesh, ScePspFVector3 place, ScePspFVector3 size,
                      float turn)
{
    sceGumPushMatrix();
    sceGumTranslate(&place);
    sceGumRotateY(turn);
    sceGumScale(&size);
    sceGumDrawArray(GU_TRIANGLES, SOLID, mesh->count, NULL, mesh->vertices);
    sceGumPopMatrix();
}

void draw_box(ScePspFVector3 center, ScePspFVector3 size, float turn)
{
    draw_mesh(&box, center, size, turn);
}

static void draw_round(const struct mesh *mesh, float x, float y, float z, float radius,
                       float height)
{
    draw_mesh(mesh, (ScePspFVector3){x, y, z}, (ScePspFVector3){radius, height, radius}, 0);
}

static void use_texture(const unsigned int *texels)
{
    sceGuEnable(GU_TEXTURE_2D);
    sceGuColor(0xffffffff);
    sceGuTexMode(GU_PSM_8888, 0, 0, GU_TRUE);
    sceGuTexImage(0, TEXTURE_SIZE, TEXTURE_SIZE, TEXTURE_SIZE, texels);
}

static void draw_sea(float time)
{
    sceGuEnable(GU_DEPTH_TEST);
    sceGuEnable(GU_FOG);
    sceGuEnable(GU_TEXTURE_2D);
    sceGuColor(0xffffffff);
    sceGuTexMode(GU_PSM_8888, SEA_LEVELS - 1, 0, GU_TRUE);
    for (int level = 0; level < SEA_LEVELS; level++) {
        int size = TEXTURE_SIZE >> level;
        sceGuTexImage(level, size, size, size, sea_texels[level]);
    }
    sceGuTexFilter(GU_LINEAR_MIPMAP_LINEAR, GU_LINEAR);
    sceGuTexOffset(0, time / 10);
    sceGumDrawArray(GU_TRIANGLES, SOLID, sea.count, NULL, sea.vertices);
    sceGuTexOffset(0, 0);
    sceGuTexFilter(GU_LINEAR, GU_LINEAR);

    sceGuDisable(GU_TEXTURE_2D);
    sceGuDisable(GU_DEPTH_TEST);
    sceGuEnable(GU_BLEND);
    draw_disc(170, HORIZON + 12, 60, 14, 0xd0b0ecff, 0x0070b0ff);
    draw_disc(170, HORIZON + 50, 38, 56, 0x6090d8ff, 0x0070b0ff);
    sceGuDisable(GU_BLEND);
}

static void draw_lighthouse(void)
{
    const float x = 8.2f, z = -9;
    sceGuColor(0xff5c6468);
    draw_round(&island, x + 0.6f, 0, z, 3.2f, 1.1f);
    draw_round(&island, x - 2.6f, 0, z + 1.4f, 0.9f, 0.5f);
    sceGuColor(0xff403038);
    draw_round(&roof, x, 5.1f, z, 0.8f, 0.2f);
    draw_round(&roof, x, 5.8f, z, 0.65f, 0.6f);
    sceGuDisable(GU_LIGHTING);
    sceGuColor(0xffa0f0ff);
    draw_round(&post, x, 5.1f, z, 0.38f, 0.7f);
    sceGuEnable(GU_LIGHTING);
    use_texture(tower_texels);
    draw_round(&tower, x, 0.8f, z, 0.85f, 4.3f);
}

static void draw_pier(void)
{
    use_texture(plank_texels);
    for (int i = 0; i < 3; i++) {
        float z = 4.2f - 2.0f * (float)i;
        draw_box((ScePspFVector3){-2, 0.48f, z}, (ScePspFVector3){2.4f, 0.14f, 2}, 0);
        draw_round(&post, -0.75f, 0, z - 0.9f, 0.08f, 0.85f);
    }
}

void draw_scenery(float time)
{
    sceGumLoadIdentity();
    gescope_push_group("sky");
    draw_sky();
    gescope_pop_group();

    gescope_push_group("sea");
    draw_sea(time);
    gescope_pop_group();

    sceGuEnable(GU_DEPTH_TEST);
    sceGuEnable(GU_CULL_FACE);
    sceGuEnable(GU_LIGHTING);
    gescope_push_group("lighthouse");
    draw_lighthouse();
    gescope_pop_group();

    gescope_push_group("pier");
    draw_pier();
    gescope_pop_group();
}

void draw_boat(float time)
{
    sceGumTranslate(&(ScePspFVector3){1.5f, -0.03f, 0});
    sceGumRotateZ(0.04f * cosf(1.5f * time));
    use_texture(plank_texels);
    draw_mesh(&hull, (ScePspFVector3){0, 0, 0}, (ScePspFVector3){1.6f, 0.5f, 0.6f}, 0);
    draw_round(&post, 0.3f, 0.4f, 0, 0.04f, 3.05f);
}
