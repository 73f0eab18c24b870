/* V1: is correct. None of its structs is one plain vertex, but each agrees with its type. */
#include "tests/cases/shapes.h"

struct channels {
    unsigned char red, green, blue, alpha;
    float position[3];
};

struct pair {
    struct flat_vertex from, to;
};

struct named {
    float normal[3], vertex[3];
};

struct model {
    struct flat_vertex vertices[3];
    int count;
};

/* Its texture coordinates and tangent are stepped over as one wider field that has no effect. */
struct detailed {
    short u, v, tangent[2];
    float x, y, z;
};

static const struct channels by_channel[] = {{255, 0, 0, 255, {10, 10, 0}},
                                             {255, 0, 0, 255, {30, 30, 0}}};
static const struct pair pairs[] = {{{0xff00ff00, 40, 10, 0}, {0xff00ff00, 60, 30, 0}},
                                    {{0xff00ff00, 70, 10, 0}, {0xff00ff00, 90, 30, 0}}};
static const ScePspFVector3 normals_and_points[] = {{0, 0, 1},    {0, 0, 0}, {0, 0, 1},
                                                    {0.5F, 0, 0}, {0, 0, 1}, {0, 0.5F, 0}};
static const struct detailed shadow[] = {{.x = 100, .y = 10}, {.x = 120, .y = 30}};
static const struct named lit[] = {
    {{0, 0, 1}, {0, 0, 0}}, {{0, 0, 1}, {-0.5F, 0, 0}}, {{0, 0, 1}, {0, 0.5F, 0}}};
static struct model model;

int main(void)
{
    case_init();
    make_triangles(model.vertices, 1, 0);
    sceKernelDcacheWritebackAll();
    for (int i = 0; i < CASE_FRAMES; i++) {
        case_begin_frame();
        sceGuDrawArray(GU_SPRITES, FLAT_TYPE, 2, NULL, by_channel);
        sceGuDrawArray(GU_SPRITES, FLAT_TYPE, 4, NULL, pairs);
        sceGuDrawArray(GU_TRIANGLES, FLAT_TYPE, 3, NULL, model.vertices);
        sceGuDrawArray(GU_TRIANGLES, GU_NORMAL_32BITF | GU_VERTEX_32BITF, 3, NULL,
                       normals_and_points);
        sceGuDrawArray(GU_TRIANGLES, GU_NORMAL_32BITF | GU_VERTEX_32BITF, 3, NULL, lit);
        sceGuDrawArray(GU_SPRITES, GU_TEXTURE_32BITF | GU_VERTEX_32BITF | GU_TRANSFORM_2D, 2, NULL,
                       shadow);
        case_end_frame();
    }
    return 0;
}
