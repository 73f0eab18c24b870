/* The draw's mesh in 3D, to turn and look at. Faces are painted from the back to the front. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define EYE_DISTANCE 4.0F /* in radii of the mesh, so the eye is always outside it */
#define TURN_PER_PIXEL 0.01F
#define KEY_PIXELS 15.0F
#define FILL 0.55F /* of the pane, for one radius */
#define ZOOM_STEP 1.25F
#define STEEPEST 1.57F
#define AXIS_LENGTH 22.0F
#define SOLID_COLOR 0xff8fa8c8U

enum { MOST_FACES_WITH_EDGES = 6000 };

typedef struct {
    float x, y, z;
} vector;

typedef struct {
    vector centre;
    float radius;
    float cos_yaw, sin_yaw, cos_pitch, sin_pitch;
    bool flat;
    ui_point middle;
    float pixels; /* to one radius */
} camera;

typedef struct {
    float depth;
    const inspect_face *face;
} sorted_face;

void mesh_reset(mesh_state *mesh)
{
    *mesh =
        (mesh_state){.yaw = -0.5F, .pitch = 0.35F, .closeness = 1, .wires_only = mesh->wires_only};
}

/* Depth on the screen has a scale of its own, which would dwarf the rest. */
static vector place_of(const float corner[3], bool flat)
{
    return flat ? (vector){corner[0], -corner[1], 0} : (vector){corner[0], corner[1], corner[2]};
}

static void fit(camera *eye, const inspect_faces *faces)
{
    vector low = {INFINITY, INFINITY, INFINITY};
    vector high = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < faces->list.count; i++) {
        for (int k = 0; k < faces->list.items[i].count; k++) {
            vector at = place_of(faces->list.items[i].corners[k], faces->flat);
            if (!isfinite(at.x + at.y + at.z))
                continue;
            low = (vector){fminf(low.x, at.x), fminf(low.y, at.y), fminf(low.z, at.z)};
            high = (vector){fmaxf(high.x, at.x), fmaxf(high.y, at.y), fmaxf(high.z, at.z)};
        }
    }
    eye->centre = (vector){(low.x + high.x) / 2, (low.y + high.y) / 2, (low.z + high.z) / 2};
    eye->radius = hypotf(hypotf(high.x - low.x, high.y - low.y), high.z - low.z) / 2;
    if (!(eye->radius > 0))
        eye->radius = 1;
}

static vector turn(const camera *eye, vector v)
{
    float z = v.z * eye->cos_yaw - v.x * eye->sin_yaw;
    return (vector){v.x * eye->cos_yaw + v.z * eye->sin_yaw,
                    v.y * eye->cos_pitch - z * eye->sin_pitch,
                    z * eye->cos_pitch + v.y * eye->sin_pitch};
}

static vector to_eye(const camera *eye, const float corner[3])
{
    vector at = place_of(corner, eye->flat);
    return turn(eye,
                (vector){(at.x - eye->centre.x) / eye->radius, (at.y - eye->centre.y) / eye->radius,
                         (at.z - eye->centre.z) / eye->radius});
}

static ui_point project(const camera *eye, vector v)
{
    float scale = eye->pixels * EYE_DISTANCE / (EYE_DISTANCE - v.z);
    return (ui_point){eye->middle.x + v.x * scale, eye->middle.y - v.y * scale};
}

/* Lit from the eye, on both sides. */
static ui_color shade(const vector corners[3], ui_color color)
{
    vector a = {corners[1].x - corners[0].x, corners[1].y - corners[0].y,
                corners[1].z - corners[0].z};
    vector b = {corners[2].x - corners[0].x, corners[2].y - corners[0].y,
                corners[2].z - corners[0].z};
    vector normal = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    float facing = fabsf(normal.z) / hypotf(hypotf(normal.x, normal.y), normal.z);
    uint32_t light = (uint32_t)(70 + 170 * ui_clamp(facing, 0, 1));
    return UI_BLACK | ((color & 0xff00ff) * light >> 8 & 0xff00ff) |
           ((color & 0xff00) * light >> 8 & 0xff00);
}

static void show_face(ui_context *ui, const camera *eye, const inspect_face *face, bool solid,
                      bool edges)
{
    vector corners[INSPECT_MAX_CORNERS] = {0};
    ui_point points[INSPECT_MAX_CORNERS] = {0};
    for (int i = 0; i < face->count; i++) {
        corners[i] = to_eye(eye, face->corners[i]);
        points[i] = project(eye, corners[i]);
    }
    bool lost = face->fate == INSPECT_FACE_LOST;
    solid = solid && face->count >= 3;
    for (int k = 2; solid && k < face->count; k++)
        ui_triangle(ui, (ui_point[]){points[0], points[k - 1], points[k]},
                    shade(corners, lost ? UI_RED : SOLID_COLOR));
    if (!solid)
        ui_polygon(ui, points, face->count, ui_alpha(lost ? UI_RED : SOLID_COLOR, 0xc0));
    else if (edges)
        ui_polygon(ui, points, face->count, ui_alpha(UI_BACKDROP, 0x90));
}

static int compare_depths(const void *a, const void *b)
{
    const sorted_face *first = a;
    const sorted_face *second = b;
    if (first->depth != second->depth)
        return first->depth < second->depth ? -1 : 1;
    return first->face < second->face ? -1 : 1;
}

static void show_faces(ui_context *ui, const camera *eye, const inspect_faces *faces, bool solid)
{
    size_t count = faces->list.count;
    sorted_face *order = alloc_zeroed(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        const inspect_face *face = &faces->list.items[i];
        float depth = 0;
        for (int k = 0; k < face->count; k++)
            depth += to_eye(eye, face->corners[k]).z / (float)face->count;
        order[i] = (sorted_face){isfinite(depth) && !faces->flat ? depth : 0, face};
    }
    if (solid)
        qsort(order, count, sizeof *order, compare_depths);
    for (size_t i = 0; i < count; i++)
        show_face(ui, eye, order[i].face, solid, count <= MOST_FACES_WITH_EDGES);
    free(order);
}

static void show_axes(ui_context *ui, const camera *eye, ui_rect rect)
{
    static const struct {
        const char *name;
        vector direction;
        ui_color color;
    } axes[] = {{"x", {1, 0, 0}, UI_RED}, {"y", {0, 1, 0}, UI_GREEN}, {"z", {0, 0, 1}, UI_ACCENT}};
    ui_point origin = {rect.x + 2 * AXIS_LENGTH, rect.y + rect.h - 2 * AXIS_LENGTH};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        vector way = turn(
            eye, place_of((float[]){axes[i].direction.x, axes[i].direction.y, axes[i].direction.z},
                          eye->flat));
        ui_point reach = {way.x * AXIS_LENGTH, -way.y * AXIS_LENGTH};
        if (reach.x == 0 && reach.y == 0)
            continue;
        ui_line(ui, origin, (ui_point){origin.x + reach.x, origin.y + reach.y}, axes[i].color);
        ui_rect label = {origin.x + reach.x * 1.4F - UI_PAD, origin.y + reach.y * 1.4F - UI_PAD,
                         2 * UI_PAD, 2 * UI_PAD};
        ui_text(ui, label, (ui_style){UI_MONO, axes[i].color, UI_CENTER}, axes[i].name);
    }
}

static ui_point take_arrows(ui_context *ui, uint32_t modifier)
{
    int right = ui_take_key(ui, UI_KEY_RIGHT | modifier) - ui_take_key(ui, UI_KEY_LEFT | modifier);
    int down = ui_take_key(ui, UI_KEY_DOWN | modifier) - ui_take_key(ui, UI_KEY_UP | modifier);
    return (ui_point){(float)right * KEY_PIXELS, (float)down * KEY_PIXELS};
}

static void steer(ui_context *ui, mesh_state *mesh, ui_rect rect)
{
    bool focused = ui_focusable(ui, mesh, rect);
    ui_drag drag = ui_dragged(ui, mesh, rect);
    ui_point turned = drag.middle ? (ui_point){0, 0} : drag.delta;
    ui_point panned = drag.middle ? drag.delta : (ui_point){0, 0};
    float closer = -ui_wheel(ui, rect).y;
    if (focused && ui_pending_key(ui)) {
        turned = take_arrows(ui, 0);
        panned = take_arrows(ui, UI_SHIFT);
        closer = (float)(ui_take_key(ui, '+') + ui_take_key(ui, '=') - ui_take_key(ui, '-'));
        if (ui_take_key(ui, '0'))
            mesh_reset(mesh);
    }
    mesh->yaw += turned.x * TURN_PER_PIXEL;
    mesh->pitch = ui_clamp(mesh->pitch + turned.y * TURN_PER_PIXEL, -STEEPEST, STEEPEST);
    mesh->closeness = ui_clamp(mesh->closeness * powf(ZOOM_STEP, closer), 0.2F, 1000);
    mesh->pan.x += panned.x / mesh->closeness;
    mesh->pan.y += panned.y / mesh->closeness;
}

void mesh_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    static const char *const spaces[MESH_SPACES] = {"Model", "World", "View"};
    mesh_state *mesh = &viewer->mesh;
    const inspect_faces *faces =
        answers_faces(&viewer->answers, (inspect_space)viewer->shown.mesh_space);
    ui_rect bar = panel_toolbar(&rect);
    ui_choice(ui, &bar, spaces, MESH_SPACES, &viewer->chosen.mesh_space,
              "The space to show it in  (f)");
    actions_button(viewer, ui, &bar, 'b', (ui_button_spec){"Solid", .on = !mesh->wires_only});
    if (ui_button(ui, &bar,
                  (ui_button_spec){"Reset", "Look from the start again  (0)", .at_right = true}))
        mesh_reset(mesh);
    steer(ui, mesh, rect);
    if (faces->list.count == 0) {
        ui_placeholder(ui, rect, "Select a draw to see its mesh.");
        return;
    }
    ui_cut_left(&bar, UI_GAP);
    ui_textf(ui, bar, UI_PLAIN(UI_MUTED),
             "%zu primitive%s%s. Drag to turn, middle-drag to pan, scroll to zoom.",
             faces->list.count, text_plural(faces->list.count),
             faces->flat ? " in screen space" : "");

    camera eye = {.cos_yaw = cosf(mesh->yaw),
                  .sin_yaw = sinf(mesh->yaw),
                  .cos_pitch = cosf(mesh->pitch),
                  .sin_pitch = sinf(mesh->pitch),
                  .flat = faces->flat,
                  .middle = {ui_middle(rect).x + mesh->pan.x * mesh->closeness,
                             ui_middle(rect).y + mesh->pan.y * mesh->closeness},
                  .pixels = fminf(rect.w, rect.h) * FILL * mesh->closeness};
    fit(&eye, faces);
    ui_rect saved = ui_clip(ui, rect);
    ui_fill(ui, rect, UI_WELL);
    show_faces(ui, &eye, faces, !mesh->wires_only);
    show_axes(ui, &eye, rect);
    ui_unclip(ui, saved);
}
