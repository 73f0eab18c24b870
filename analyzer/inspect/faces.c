#include "analyzer/inspect/faces.h"

#include "analyzer/inspect/internal.h"
#include "analyzer/render/examine.h"

#include <math.h>
#include <stdlib.h>

#define NEAREST_W 1e-3F
#define SUBPIXELS 16.0F

typedef struct {
    inspect_session *session;
    inspect_space space;
    const inspect_action *chosen;
    inspect_faces faces;
} collector;

static const float *place_of(const render_vertex *vertex, inspect_space space)
{
    const float *places[INSPECT_SPACES] = {vertex->model, vertex->world, vertex->view,
                                           vertex->screen, vertex->uv};
    return places[space];
}

static void add_corner(inspect_face *face, const render_vertex *vertex, inspect_space space)
{
    memcpy(face->corners[face->count++], place_of(vertex, space),
           (space == INSPECT_TEXELS ? 2 : 3) * sizeof(float));
}

/* Where the edge from `a` to `b` passes just in front of the eye, on the screen. */
static void add_crossing(inspect_face *face, const render_vertex *a, const render_vertex *b,
                         const ge_state *state)
{
    float share = (NEAREST_W - a->clip[3]) / (b->clip[3] - a->clip[3]);
    float *corner = face->corners[face->count++];
    for (uint32_t i = 0; i < 3; i++) {
        float clip = a->clip[i] + share * (b->clip[i] - a->clip[i]);
        corner[i] = clip / NEAREST_W * ge_state_float(state, GE_VIEWPORT_SCALE_X + i) +
                    ge_state_float(state, GE_VIEWPORT_CENTER_X + i);
        if (i < 2)
            corner[i] -=
                (float)ge_bits(state->regs.value[GE_SCREEN_OFFSET_X + i], 0, 16) / SUBPIXELS;
    }
}

void inspect_add_screen_corners(inspect_face *face, const render_geometry *geometry,
                                const render_primitive *primitive, const ge_state *state)
{
    uint32_t count = primitive->vertex_count;
    for (uint32_t i = 0; i < count; i++) {
        const render_vertex *a = &geometry->vertices[primitive->vertex[i]];
        const render_vertex *b = &geometry->vertices[primitive->vertex[(i + 1) % count]];
        bool in_front = a->clip[3] > 0;
        if (in_front)
            add_corner(face, a, INSPECT_SCREEN);
        if (in_front != (b->clip[3] > 0) && (count == 3 || i == 0))
            add_crossing(face, a, b, state);
    }
}

static void spread_sprite(inspect_face *face)
{
    memcpy(face->corners[2], face->corners[1], sizeof face->corners[2]);
    memcpy(face->corners[3], face->corners[1], sizeof face->corners[3]);
    face->corners[1][1] = face->corners[0][1];
    face->corners[3][0] = face->corners[0][0];
    face->count = 4;
}

/* Where the texture repeats, moves a face that is no larger until its middle lies on it. */
static void wrap_face(inspect_face *face, const ge_regs *regs)
{
    ge_texture_level level = ge_regs_texture_level(regs, 0);
    for (unsigned axis = 0; axis < 2; axis++) {
        bool clamps = ge_bits(regs->value[GE_TEXTURE_WRAP], 8 * axis, 1);
        float size = (float)(axis == 0 ? level.width : level.height);
        float low = INFINITY;
        float high = -INFINITY;
        for (int i = 0; i < face->count; i++) {
            low = fminf(low, face->corners[i][axis]);
            high = fmaxf(high, face->corners[i][axis]);
        }
        for (int i = 0; !clamps && high - low <= size && i < face->count; i++)
            face->corners[i][axis] -= floorf((low + high) / 2 / size) * size;
    }
}

static inspect_face_fate fate_of(const render_primitive *primitive)
{
    if (primitive->fate == RENDER_PRIMITIVE_DRAWN)
        return INSPECT_FACE_DRAWN;
    return primitive->lost_in_view || primitive->fate == RENDER_PRIMITIVE_INVALID
               ? INSPECT_FACE_LOST
               : INSPECT_FACE_HARMLESS;
}

static bool is_wanted(const collector *c, const inspect_action *action)
{
    if (c->chosen->kind != INSPECT_DISPLAY)
        return true;
    if (c->space == INSPECT_SCREEN)
        return action->kind != INSPECT_CLEAR &&
               inspect_same_buffer(action->target, c->chosen->target);
    return !action->through;
}

static void collect(void *context, const ge_step *step, uint32_t action)
{
    collector *c = context;
    if (step->kind != GE_STEP_DRAW && step->kind != GE_STEP_IMMEDIATE)
        return;
    const inspect_action *it = &inspect_frame_of(c->session)->actions[action];
    if (!is_wanted(c, it))
        return;
    const render_geometry *geometry =
        render_examine_geometry(inspect_cursor_renderer(inspect_cursor_of(c->session)), step);
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        uint32_t last = primitive->vertex[primitive->vertex_count - 1];
        inspect_face face = {.color = geometry->vertices[last].color,
                             .fate = (uint8_t)fate_of(primitive)};
        if (c->space == INSPECT_SCREEN && !it->through) {
            inspect_add_screen_corners(&face, geometry, primitive, step->state);
        } else {
            for (uint32_t k = 0; k < primitive->vertex_count; k++)
                add_corner(&face, &geometry->vertices[primitive->vertex[k]], c->space);
        }
        if (primitive->sprite && face.count == 2)
            spread_sprite(&face);
        if (c->space == INSPECT_TEXELS)
            wrap_face(&face, &step->state->regs);
        c->faces.fates[face.fate]++;
        if (face.count > 0 && c->faces.list.count < INSPECT_MAX_FACES)
            *ARRAY_PUSH(&c->faces.list) = face;
    }
}

inspect_faces inspect_faces_of(inspect_session *session, uint32_t action, inspect_space space)
{
    const inspect_action *chosen = &inspect_frame_of(session)->actions[action];
    collector c = {session, space, chosen, {.flat = chosen->through || space >= INSPECT_SCREEN}};
    bool whole_frame = chosen->kind == INSPECT_DISPLAY;
    if (!whole_frame || space != INSPECT_TEXELS)
        inspect_cursor_walk(inspect_cursor_of(session), whole_frame ? 0 : action, action, collect,
                            &c);
    return c.faces;
}

void inspect_faces_free(inspect_faces *faces)
{
    free(faces->list.items);
    *faces = (inspect_faces){0};
}

/* With every face turned the same way, an inner edge is walked once in each direction. */
typedef struct {
    float ends[2][2]; /* the one with the lower x, or else y, first */
    int direction;
} edge;

static int compare_edges(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(edge, direction));
}

static edge edge_of(const inspect_face *face, uint32_t index)
{
    const float *a = face->corners[0];
    const float *b = face->corners[1];
    const float *c = face->corners[2];
    bool clockwise = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
    const float *from = face->corners[index];
    const float *to = face->corners[(index + 1) % face->count];
    bool ascending = from[0] != to[0] ? from[0] < to[0] : from[1] < to[1];
    const float *low = ascending ? from : to;
    const float *high = ascending ? to : from;
    return (edge){{{low[0], low[1]}, {high[0], high[1]}}, ascending == clockwise ? 1 : -1};
}

inspect_faces inspect_silhouette(const inspect_faces *faces)
{
    inspect_faces lines = {.flat = faces->flat};
    ARRAY(edge) edges = {0};
    for (size_t i = 0; i < faces->list.count; i++) {
        const inspect_face *face = &faces->list.items[i];
        if (face->fate == INSPECT_FACE_DRAWN && face->count < 3)
            *ARRAY_PUSH(&lines.list) = *face;
        for (uint32_t k = 0;
             face->fate == INSPECT_FACE_DRAWN && face->count >= 3 && k < face->count; k++)
            *ARRAY_PUSH(&edges) = edge_of(face, k);
    }
    if (edges.count > 0)
        qsort(edges.items, edges.count, sizeof(edge), compare_edges);
    int balance = 0;
    for (size_t i = 0; i < edges.count; i++) {
        const edge *e = &edges.items[i];
        balance += e->direction;
        if (i + 1 < edges.count && compare_edges(e, e + 1) == 0)
            continue;
        if (balance != 0)
            *ARRAY_PUSH(&lines.list) = (inspect_face){
                .corners = {{e->ends[0][0], e->ends[0][1]}, {e->ends[1][0], e->ends[1][1]}},
                .count = 2};
        balance = 0;
    }
    free(edges.items);
    return lines;
}
