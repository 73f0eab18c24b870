/* The render target, with its overlays. */
#include "viewer/panels/panels.h"

#define READOUT_HEIGHT 22.0F
#define OUTLINE_COLOR 0xffff4fd8U
#define WIRE_COLOR 0xc0c8ff40U
#define LOST_ALPHA 0x48U
#define SMALL_DRAW 10.0F /* on screen: anything smaller gets a box around it */

static const ui_point unscaled = {1, 1};

void target_choose_channel(choices *chosen, int channel)
{
    chosen->channel = channel;
    if (chosen->overlay == OVERLAY_OVERDRAW || chosen->overlay >= OVERLAY_DIFFERENCE)
        chosen->overlay = OVERLAY_OUTLINE;
}

static void controls(app *viewer, ui_context *ui, ui_rect bar)
{
    static const char *const channels[TARGET_CHANNELS] = {"Colour", "Alpha", "Depth"};
    static const char *const names[][OVERLAY_COUNT - 1] = {
        {"Outline", "Wireframe", "Overdraw", "Dropped", "Difference", "Device"},
        {"Line", "Wire", "Over", "Drop", "Diff", "Dev"},
    };
    static const char keys[OVERLAY_COUNT] = "owvxdD";
    int channel = viewer->shown.channel;
    if (ui_choice(ui, &bar, channels, TARGET_CHANNELS, &channel,
                  "What to show of the target; alpha is also the stencil  (c)"))
        target_choose_channel(&viewer->chosen, channel);
    bool narrow =
        ui_choice_width(ui, names[0], OVERLAY_COUNT - 1) + (OVERLAY_COUNT - 2) * UI_GAP > bar.w;
    for (int i = 0; i < OVERLAY_COUNT - 1; i++)
        actions_button(viewer, ui, &bar, (uint32_t)keys[i],
                       (ui_button_spec){names[narrow][i], .on = viewer->shown.overlay == i + 1});
}

static void show_outline(ui_context *ui, const ui_picture_view *view, const inspect_faces *lines)
{
    ui_point low = {INFINITY, INFINITY};
    ui_point high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < lines->list.count; i++) {
        const inspect_face *line = &lines->list.items[i];
        panel_face_edges(ui, view, line, unscaled, OUTLINE_COLOR);
        for (int k = 0; k < line->count; k++) {
            ui_point at = ui_picture_point(view, line->corners[k][0], line->corners[k][1]);
            low = (ui_point){fminf(low.x, at.x), fminf(low.y, at.y)};
            high = (ui_point){fmaxf(high.x, at.x), fmaxf(high.y, at.y)};
        }
    }
    ui_rect box = {low.x, low.y, high.x - low.x, high.y - low.y};
    if (lines->list.count > 0 && box.w < SMALL_DRAW && box.h < SMALL_DRAW)
        ui_outline(ui, ui_inset(box, -SMALL_DRAW, -SMALL_DRAW), OUTLINE_COLOR);
}

static void show_faces(ui_context *ui, const ui_picture_view *view, const inspect_faces *faces,
                       inspect_face_fate fate, ui_color edge, ui_color fill)
{
    for (const inspect_face *face = faces->list.items;
         face != faces->list.items + faces->list.count; face++) {
        if (face->fate != fate)
            continue;
        for (int k = 2; fill && k < face->count; k++) {
            ui_point corners[3];
            for (int i = 0; i < 3; i++) {
                const float *corner = face->corners[i == 0 ? 0 : k - 2 + i];
                corners[i] = ui_picture_point(view, corner[0], corner[1]);
            }
            ui_triangle(ui, corners, fill);
        }
        panel_face_edges(ui, view, face, unscaled, edge);
    }
}

static bool is_whole_frame(const app *viewer)
{
    return viewer->shown.action + 1 == inspect_action_count(viewer->doc->session);
}

static void show_overlay(app *viewer, ui_context *ui, const ui_picture_view *view)
{
    int overlay = viewer->shown.overlay;
    if (overlay == OVERLAY_OUTLINE)
        show_outline(ui, view, answers_silhouette(&viewer->answers));
    if (overlay != OVERLAY_WIREFRAME && overlay != OVERLAY_DROPPED)
        return;
    const inspect_faces *faces = answers_faces(&viewer->answers, INSPECT_SCREEN);
    if (overlay == OVERLAY_WIREFRAME) {
        show_faces(ui, view, faces, INSPECT_FACE_DRAWN, WIRE_COLOR, 0);
    } else {
        /* Lost faces often lie in a stack, and must not hide the picture. */
        size_t alpha = MAX(3, LOST_ALPHA / MAX(faces->fates[INSPECT_FACE_LOST] / 4, 1));
        if (!is_whole_frame(viewer))
            show_faces(ui, view, faces, INSPECT_FACE_HARMLESS, ui_alpha(UI_ACCENT, 0x90), 0);
        show_faces(ui, view, faces, INSPECT_FACE_LOST, UI_RED, ui_alpha(UI_RED, (uint32_t)alpha));
    }
}

/* On a dark strip in the picture's corner. */
static void show_legend(ui_context *ui, ui_rect rect, const inspect_key *keys, size_t count)
{
    float width = UI_PAD;
    for (size_t i = 0; i < count; i++)
        width += ui_text_width(ui, UI_SANS, keys[i].text) + UI_PAD +
                 (keys[i].color ? UI_SWATCH + UI_GAP + 1 : 0);
    rect = ui_inset(rect, UI_GAP, UI_GAP);
    ui_rect strip = ui_cut_bottom(&rect, count ? UI_CONTROL_HEIGHT : 0);
    strip = ui_cut_left(&strip, width);
    ui_round(ui, strip, UI_RADIUS, ui_alpha(UI_BACKDROP, 0xd8));
    ui_cut_left(&strip, UI_PAD);
    for (size_t i = 0; i < count; i++) {
        if (keys[i].color)
            ui_swatch(ui, &strip, ui_from_rgba(keys[i].color));
        ui_label(ui, &strip, UI_PLAIN(UI_TEXT), keys[i].text);
    }
}

static void show_legends(app *viewer, ui_context *ui, ui_rect rect, const inspect_target *target)
{
    if (viewer->shown.overlay != OVERLAY_DROPPED) {
        show_legend(ui, rect, target->keys, target->key_count);
        return;
    }
    const size_t *fates = answers_faces(&viewer->answers, INSPECT_SCREEN)->fates;
    inspect_key keys[] = {{.color = ui_from_rgba(UI_RED)}, {.color = ui_from_rgba(UI_ACCENT)}};
    snprintf(keys[0].text, sizeof keys[0].text, "%zu lost in view", fates[INSPECT_FACE_LOST]);
    snprintf(keys[1].text, sizeof keys[1].text, "%zu culled, empty or out of sight",
             fates[INSPECT_FACE_HARMLESS]);
    show_legend(ui, rect, keys, is_whole_frame(viewer) ? 1 : 2);
}

void target_pane(app *viewer, ui_context *ui, ui_rect title, ui_rect rect)
{
    /* Asked first, since the replay then stands just after the draw, where the target is. */
    if (viewer->shown.overlay == OVERLAY_OUTLINE)
        answers_silhouette(&viewer->answers);
    const inspect_target *target = answers_target(&viewer->answers);
    controls(viewer, ui, panel_toolbar(&rect));
    ui_rect readout = ui_inset(ui_cut_bottom(&rect, READOUT_HEIGHT), UI_PAD, 0);
    ui_picture_view view = ui_picture_begin(ui, &viewer->target, rect, panel_image(&target->shown));
    show_overlay(viewer, ui, &view);
    ui_picture_end(ui, &viewer->target, &view);
    show_legends(viewer, ui, rect, target);

    ui_label(ui, &title, UI_STRONG(UI_TEXT), "Target");
    actions_button(viewer, ui, &title, UI_CTRL | 's', (ui_button_spec){"Save", .at_right = true});
    panel_zoom(ui, &title, &viewer->target, &view);
    if (viewer->shown.as_ge_saw_it)
        ui_badge(ui, &title, UI_ORANGE, "as the GE saw it");
    ui_text(ui, title, UI_PLAIN(UI_MUTED), target->title);
    if (view.has_point) {
        text values = {0};
        uint32_t color =
            inspect_describe_pixel(target, (uint32_t)view.x, (uint32_t)view.y, &values);
        panel_readout(ui, &readout, &view, color, &values);
    } else {
        ui_text(ui, readout, UI_PLAIN(UI_DIM),
                "Click a pixel for its history. Drag to pan, scroll to zoom.");
    }
}
