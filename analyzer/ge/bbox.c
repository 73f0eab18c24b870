#include "analyzer/ge/bbox.h"

#include "analyzer/base/alloc.h"
#include "analyzer/ge/vertex.h"

/* Each axis has two sides: bit 2 * axis for its low one, and the next for its high one. */
enum { SCREEN_SIDES = 0xF, ALL_SIDES = 0x3F, SCREEN_SPACE = 4096, WINDOW = 256 };

typedef struct {
    float low[2], high[2];
} view_bounds;

/* The GE tests against the drawing area, one pixel wider on each side. */
static view_bounds bounds_of(const ge_regs *regs)
{
    view_bounds bounds;
    for (unsigned axis = 0; axis < 2; axis++) {
        const uint32_t *value = regs->value;
        float offset = (float)ge_bits(value[GE_SCREEN_OFFSET_X + axis], 0, 16) / 16;
        uint32_t low = MAX(ge_bits(value[GE_REGION_MIN], 10 * axis, 10),
                           ge_bits(value[GE_SCISSOR_MIN], 10 * axis, 10));
        uint32_t high = MIN(ge_bits(value[GE_REGION_MAX], 10 * axis, 10),
                            ge_bits(value[GE_SCISSOR_MAX], 10 * axis, 10));
        bounds.low[axis] = offset + (float)low - 1;
        bounds.high[axis] = offset + (float)high + 1;
    }
    return bounds;
}

static void transform(const float *matrix, int rows, const float in[3], float *out)
{
    for (int i = 0; i < rows; i++)
        out[i] = in[0] * matrix[i] + in[1] * matrix[rows + i] + in[2] * matrix[2 * rows + i] +
                 matrix[3 * rows + i];
}

static unsigned sides_inside(const ge_state *state, const view_bounds *bounds,
                             const float position[3])
{
    float world[3];
    float view[3];
    float clip[4];
    transform(state->world, 3, position, world);
    transform(state->view, 3, world, view);
    transform(state->projection, 4, view, clip);
    float w = clip[3];
    unsigned sides = (unsigned)((clip[2] >= -w) << 4 | (clip[2] <= w) << 5);
    for (unsigned axis = 0; axis < 2; axis++) {
        float place = clip[axis] * ge_state_float(state, GE_VIEWPORT_SCALE_X + axis) +
                      w * ge_state_float(state, GE_VIEWPORT_CENTER_X + axis);
        sides |=
            (unsigned)((place >= bounds->low[axis] * w) | (place <= bounds->high[axis] * w) << 1)
            << (2 * axis);
    }
    return sides;
}

bool ge_bbox_visible(const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    if (vertices->count == 0)
        return false;
    view_bounds bounds = bounds_of(&step->state->regs);
    /* A PSP passes every box if the area touches the border of screen space. */
    if (!vertices->data || MIN(bounds.low[0], bounds.low[1]) < 1 ||
        MAX(bounds.high[0], bounds.high[1]) >= SCREEN_SPACE)
        return true;

    /* Of a long run, a PSP heeds only the 256 vertices that come before the last 256. */
    uint32_t end = vertices->count > WINDOW ? vertices->count - WINDOW : vertices->count;
    unsigned needed =
        ge_regs_enabled(&step->state->regs, GE_CLIP_ENABLE) ? ALL_SIDES : SCREEN_SIDES;
    for (uint32_t i = end - MIN(end, WINDOW); i < end && needed; i++) {
        ge_vertex vertex;
        ge_vertex_decode(&vertices->layout, step->state,
                         ge_vertex_bytes(vertices, ge_vertex_number(vertices, i)), &vertex);
        ge_vertex_skin(&vertices->layout, step->state, &vertex);
        needed &= ~sides_inside(step->state, &bounds, vertex.position);
    }
    return needed == 0;
}
