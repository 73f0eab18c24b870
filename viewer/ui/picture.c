#include "viewer/ui/picture.h"

#define SMALLEST_ZOOM 0.125F
#define LARGEST_ZOOM 64.0F
#define MARGIN 4.0F
#define LONG_STEP 16

/* Whole factors keep pixels square; half steps are allowed where a whole one wastes the pane. */
static float fitting_zoom(ui_rect rect, ui_image image)
{
    float zoom = fminf((rect.w - 2 * MARGIN) / (float)image.width,
                       (rect.h - 2 * MARGIN) / (float)image.height);
    if (zoom >= 1)
        zoom = zoom < 3 ? floorf(zoom * 2) / 2 : floorf(zoom);
    return ui_clamp(zoom, SMALLEST_ZOOM / 4, LARGEST_ZOOM);
}

static float stepped_zoom(float zoom, bool closer)
{
    static const float steps[] = {
        SMALLEST_ZOOM, 0.25F, 0.5F, 1, 1.5F, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, LARGEST_ZOOM};
    const int count = (int)(sizeof steps / sizeof *steps);
    for (int i = 0; i < count; i++) {
        float step = steps[closer ? i : count - 1 - i];
        if (closer ? step > zoom : step < zoom)
            return step;
    }
    return zoom;
}

/* Keeps the point of the picture that is `offset` from the middle of the pane where it is. */
static void zoom_about(ui_picture *picture, float zoom, bool closer, ui_point offset)
{
    picture->zoom = stepped_zoom(zoom, closer);
    picture->centre.x += offset.x / zoom - offset.x / picture->zoom;
    picture->centre.y += offset.y / zoom - offset.y / picture->zoom;
}

static void keep_pick_in_sight(ui_picture *picture, ui_rect rect)
{
    if (picture->zoom == 0 || !picture->has_pick)
        return;
    float reach_x = fmaxf(0, (rect.w / 2 - UI_ROW) / picture->zoom - 1);
    float reach_y = fmaxf(0, (rect.h / 2 - UI_ROW) / picture->zoom - 1);
    ui_point pick = {(float)picture->pick_x + 0.5F, (float)picture->pick_y + 0.5F};
    picture->centre.x = ui_clamp(picture->centre.x, pick.x - reach_x, pick.x + reach_x);
    picture->centre.y = ui_clamp(picture->centre.y, pick.y - reach_y, pick.y + reach_y);
}

static int take_axis(ui_context *ui, uint32_t less, uint32_t more)
{
    return ui_take_key(ui, more) - ui_take_key(ui, less) +
           LONG_STEP * (ui_take_key(ui, more | UI_SHIFT) - ui_take_key(ui, less | UI_SHIFT));
}

/* True if the pick moved. */
static bool handle_keys(ui_context *ui, ui_picture *picture, ui_rect rect, ui_image image,
                        float zoom)
{
    bool closer = ui_take_key(ui, '+') || ui_take_key(ui, '=');
    if (closer || ui_take_key(ui, '-')) {
        zoom_about(picture, zoom, closer, (ui_point){0, 0});
        keep_pick_in_sight(picture, rect);
    }
    if (ui_take_key(ui, '0'))
        picture->zoom = 0;
    int dx = take_axis(ui, UI_KEY_LEFT, UI_KEY_RIGHT);
    int dy = take_axis(ui, UI_KEY_UP, UI_KEY_DOWN);
    if (dx == 0 && dy == 0 && !ui_take_key(ui, UI_KEY_ENTER))
        return false;
    ui_point to = picture->centre;
    if (picture->has_pick)
        to = (ui_point){(float)(picture->pick_x + dx), (float)(picture->pick_y + dy)};
    picture->pick_x = (int)ui_clamp(to.x, 0, (float)image.width - 1);
    picture->pick_y = (int)ui_clamp(to.y, 0, (float)image.height - 1);
    picture->has_pick = true;
    keep_pick_in_sight(picture, rect);
    return true;
}

/* True on a click. */
static bool handle_mouse(ui_context *ui, ui_picture *picture, ui_rect rect, float zoom)
{
    ui_drag drag = ui_dragged(ui, picture, rect);
    if (drag.delta.x != 0 || drag.delta.y != 0) {
        picture->zoom = zoom;
        picture->centre.x -= drag.delta.x / zoom;
        picture->centre.y -= drag.delta.y / zoom;
    }
    float wheel = ui_wheel(ui, rect).y;
    ui_point middle = ui_middle(rect);
    if (wheel != 0)
        zoom_about(picture, zoom, wheel < 0,
                   (ui_point){ui_mouse(ui).x - middle.x, ui_mouse(ui).y - middle.y});
    return drag.clicked;
}

/* Settles the zoom and the centre, and returns where the picture lies in the window. */
static ui_rect place(ui_picture *picture, ui_rect rect, ui_image image, ui_picture_view *view)
{
    ui_point size = {(float)image.width, (float)image.height};
    if (picture->zoom == 0)
        picture->centre = (ui_point){size.x / 2, size.y / 2};
    picture->centre.x = ui_clamp(picture->centre.x, 0, size.x);
    picture->centre.y = ui_clamp(picture->centre.y, 0, size.y);
    view->zoom = picture->zoom == 0 ? fitting_zoom(rect, image) : picture->zoom;
    view->origin = (ui_point){roundf(ui_middle(rect).x - picture->centre.x * view->zoom),
                              roundf(ui_middle(rect).y - picture->centre.y * view->zoom)};
    return (ui_rect){view->origin.x, view->origin.y, size.x * view->zoom, size.y * view->zoom};
}

ui_picture_view ui_picture_begin(ui_context *ui, ui_picture *picture, ui_rect rect, ui_image image)
{
    ui_picture_view view = {.focused = ui_focusable(ui, picture, rect)};
    place(picture, rect, image, &view);
    if (view.focused)
        view.picked = handle_keys(ui, picture, rect, image, view.zoom);
    bool clicked = handle_mouse(ui, picture, rect, view.zoom);
    ui_rect placed = place(picture, rect, image, &view);

    ui_point mouse = ui_mouse(ui);
    if (view.picked)
        picture->resting_mouse = mouse;
    bool rests = mouse.x == picture->resting_mouse.x && mouse.y == picture->resting_mouse.y;
    if ((clicked || (ui_hovered(ui, rect) && !rests)) && ui_contains(placed, mouse)) {
        view.x = (int)fminf((mouse.x - placed.x) / view.zoom, (float)image.width - 1);
        view.y = (int)fminf((mouse.y - placed.y) / view.zoom, (float)image.height - 1);
        view.has_point = true;
        if (clicked) {
            picture->pick_x = view.x;
            picture->pick_y = view.y;
            picture->has_pick = view.picked = true;
        }
    } else if (picture->has_pick) {
        view.x = picture->pick_x;
        view.y = picture->pick_y;
        view.has_point = view.x < image.width && view.y < image.height;
    }
    view.copy = view.has_point && (ui_pressed(ui, rect, UI_RIGHT_BUTTON) ||
                                   (view.focused && ui_take_key(ui, UI_CTRL | 'c')));

    view.saved_clip = ui_clip(ui, rect);
    ui_fill(ui, rect, UI_WELL);
    ui_outline(ui, ui_inset(placed, -1, -1), UI_BORDER);
    ui_draw_image(ui, placed, image);
    return view;
}

void ui_picture_end(ui_context *ui, const ui_picture *picture, const ui_picture_view *view)
{
    if (picture->has_pick) {
        ui_point corner = ui_picture_point(view, (float)picture->pick_x, (float)picture->pick_y);
        ui_rect pixel = {corner.x, corner.y, view->zoom, view->zoom};
        float reach = view->zoom < 4 ? 3 : 1;
        ui_outline(ui, ui_inset(pixel, -reach, -reach), UI_BLACK);
        ui_outline(ui, ui_inset(pixel, -reach - 1, -reach - 1), UI_WHITE);
        ui_outline(ui, ui_inset(pixel, -reach - 2, -reach - 2), UI_BLACK);
    }
    ui_unclip(ui, view->saved_clip);
}
