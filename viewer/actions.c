#include "viewer/actions.h"

#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define SPLITTER_STEP 0.04F

static void step_action(app *viewer, int step)
{
    if (step > 0 || viewer->chosen.action > 0)
        viewer->chosen.action += (uint32_t)step;
}

static void step_frame(app *viewer, int step)
{
    app_go_to_frame(viewer, viewer->chosen.frame + (uint32_t)step);
}

static void step_finding(app *viewer, int step)
{
    const lint_result *result = app_findings(viewer);
    int count = result ? (int)result->finding_count : 0;
    int at = viewer->chosen.finding < 0 && step < 0 ? 0 : viewer->chosen.finding;
    if (count > 0)
        app_go_to_finding(viewer, (at + step + count) % count);
}

static void open_dialog(app *viewer, int id)
{
    app_open_dialog(viewer, (dialog_id)id);
}

enum { FOCUS_DRAWS, FOCUS_FILTER, FOCUS_TARGET, FOCUS_HISTORY };

static void move_focus(app *viewer, int where)
{
    const void *ids[] = {&viewer->draws.list, &viewer->draws.filter, &viewer->target,
                         &viewer->history};
    viewer->wants_focus = ids[where];
    viewer->layout.alone = NULL;
}

static void flip_memory(app *viewer, int unused)
{
    (void)unused;
    viewer->chosen.as_ge_saw_it = !viewer->chosen.as_ge_saw_it;
    if (!inspect_has_cache_evidence(viewer->doc->session))
        app_notify(viewer, "A PPSSPP dump knows nothing of the cache, so it has one view only");
}

static void next_channel(app *viewer, int unused)
{
    (void)unused;
    target_choose_channel(&viewer->chosen, (viewer->chosen.channel + 1) % TARGET_CHANNELS);
}

static void toggle_overlay(app *viewer, int overlay)
{
    viewer->chosen.overlay = viewer->chosen.overlay == overlay ? OVERLAY_NONE : overlay;
}

static void show_panel(app *viewer, int panel)
{
    viewer->chosen.panel = panel;
    if (viewer->layout.alone)
        viewer->layout.alone = REGION_DETAILS;
}

static void step_panel(app *viewer, int step)
{
    show_panel(viewer, (viewer->chosen.panel + step + PANEL_COUNT) % PANEL_COUNT);
}

enum { TEXTURE_SWIZZLE, TEXTURE_LEVEL, TEXTURE_CHANNEL, TEXTURE_UVS };

static void change_texture(app *viewer, int what)
{
    choices *chosen = &viewer->chosen;
    const inspect_texture *texture = answers_texture(&viewer->answers);
    show_panel(viewer, PANEL_TEXTURE);
    if (what == TEXTURE_SWIZZLE)
        chosen->other_swizzle = !chosen->other_swizzle;
    else if (what == TEXTURE_LEVEL)
        chosen->level = (int)((texture->level + 1) % MAX(texture->level_count, 1));
    else if (what == TEXTURE_CHANNEL)
        chosen->texture_channel = (chosen->texture_channel + 1) % INSPECT_TEXTURE_CHANNELS;
    else
        viewer->hide_uvs = !viewer->hide_uvs;
}

static void next_form(app *viewer, int unused)
{
    (void)unused;
    choices *chosen = &viewer->chosen;
    if (chosen->panel == PANEL_MESH) {
        chosen->mesh_space = (chosen->mesh_space + 1) % MESH_SPACES;
    } else {
        chosen->vertex_form = (chosen->vertex_form + 1) % INSPECT_VERTEX_FORMS;
        show_panel(viewer, PANEL_VERTICES);
    }
}

static void toggle_solid(app *viewer, int unused)
{
    (void)unused;
    viewer->mesh.wires_only = !viewer->mesh.wires_only;
    show_panel(viewer, PANEL_MESH);
}

static void toggle_alone(app *viewer, int unused)
{
    (void)unused;
    viewer->layout.alone = viewer->layout.alone ? NULL : viewer->layout.focused;
}

/* Moves the splitter at the right of the focused pane, or the one below it. */
static void resize(app *viewer, int key)
{
    layout_state *layout = &viewer->layout;
    bool at_side = layout->focused == REGION_DRAWS || layout->focused == REGION_FINDINGS;
    float *share = at_side ? &layout->draws : &layout->upper;
    if (key == UI_KEY_LEFT || key == UI_KEY_RIGHT)
        share = at_side || layout->focused == REGION_DETAILS ? &layout->side : &layout->target;
    bool less = key == UI_KEY_LEFT || key == UI_KEY_UP;
    *share = ui_clamp(*share + (less ? -SPLITTER_STEP : SPLITTER_STEP), 0.1F, 0.9F);
}

/* In the current folder, under a name that no file has yet. */
static void save(app *viewer, const image *picture, const char *what)
{
    const char *name = document_name(&viewer->source);
    inspect_label label = inspect_label_of(viewer->doc->session, viewer->shown.action);
    text stem = {0};
    text_add(&stem, "%.*s-frame%u", (int)strcspn(name, "."), name, viewer->shown.frame);
    if (label.is_draw)
        text_add(&stem, "-draw%u", label.draw);
    char *path = text_format("%s-%s.png", stem.bytes, what);
    struct stat status;
    for (int copy = 2; lstat(path, &status) == 0; copy++) {
        free(path);
        path = text_format("%s-%s-%d.png", stem.bytes, what, copy);
    }
    failure why;
    if (image_write_png(picture, path, &why))
        app_notify(viewer, "Saved %s", path);
    else
        app_fail(viewer, why.message);
    free(path);
    free(stem.bytes);
}

static void save_picture(app *viewer, int of_texture)
{
    const image *picture = of_texture ? &answers_texture(&viewer->answers)->shown
                                      : &answers_target(&viewer->answers)->shown;
    if (picture->pixels)
        save(viewer, picture, of_texture ? "texture" : "target");
    else
        app_notify(viewer, "There is no texture to save");
}

static void reload(app *viewer, int unused)
{
    (void)unused;
    viewer->wish.kind = WISH_RELOAD;
}

static void dismiss(app *viewer, int unused)
{
    (void)unused;
    if (viewer->error)
        app_fail(viewer, NULL);
    else
        viewer->problems_dismissed = true;
    move_focus(viewer, FOCUS_DRAWS);
}

static void scale_interface(app *viewer, int step)
{
    viewer->requests.larger += step;
}

static void quit(app *viewer, int unused)
{
    (void)unused;
    viewer->requests.quit = true;
}

#define ROW(key, keys, words, run, argument)         \
    {                                                \
        NULL, key, keys, words, run, argument, false \
    }

static const action_row rows[] = {
    {"Moving", '[', "[", "Previous draw", step_action, -1, false},
    ROW(']', "]", "Next draw", step_action, 1),
    ROW('{', "{", "Previous frame", step_frame, -1),
    ROW('}', "}", "Next frame", step_frame, 1),
    ROW('g', "g", "Go to a draw by number", open_dialog, DIALOG_GO_TO),
    ROW('n', "n", "Next finding", step_finding, 1),
    ROW('N', "N", "Previous finding", step_finding, -1),
    ROW('/', "/", "Filter the draws", move_focus, FOCUS_FILTER),
    ROW('p', "p", "Pick a pixel with the arrows", move_focus, FOCUS_TARGET),
    ROW('h', "h", "Walk the pixel's history", move_focus, FOCUS_HISTORY),
    ROW(UI_KEY_ESCAPE, "Esc", "Back to the draws; hide a message", dismiss, 0),

    {"Target", 'm', "m", "As meant, or as the GE saw it", flip_memory, 0, false},
    ROW('c', "c", "Colour, alpha and stencil, or depth", next_channel, 0),
    ROW('o', "o", "Outline the draw", toggle_overlay, OVERLAY_OUTLINE),
    ROW('w', "w", "Wireframe", toggle_overlay, OVERLAY_WIREFRAME),
    ROW('v', "v", "Overdraw so far", toggle_overlay, OVERLAY_OVERDRAW),
    ROW('x', "x", "Dropped triangles", toggle_overlay, OVERLAY_DROPPED),
    ROW('d', "d", "Difference from the device's picture", toggle_overlay, OVERLAY_DIFFERENCE),
    ROW('D', "D", "The device's picture", toggle_overlay, OVERLAY_DEVICE),
    ROW(UI_CTRL | 's', "Ctrl+S", "Save the target as a PNG", save_picture, false),

    {"Tabs", '1', "1", "State", show_panel, PANEL_STATE, false},
    ROW('2', "2", "Matrices", show_panel, PANEL_MATRICES),
    ROW('3', "3", "Texture", show_panel, PANEL_TEXTURE),
    ROW('4', "4", "Vertices", show_panel, PANEL_VERTICES),
    ROW('5', "5", "Mesh", show_panel, PANEL_MESH),
    ROW('6', "6", "Commands", show_panel, PANEL_COMMANDS),
    ROW('7', "7", "Source", show_panel, PANEL_SOURCE),
    ROW('8', "8", "VRAM", show_panel, PANEL_VRAM),
    ROW('9', "9", "Timeline", show_panel, PANEL_TIMELINE),
    ROW('i', "i", "File", show_panel, PANEL_FILE),
    ROW(UI_CTRL | UI_KEY_TAB, "Ctrl+Tab", "Next tab", step_panel, 1),

    {"Texture and vertices", 's', "s", "Read with the other swizzle setting", change_texture,
     TEXTURE_SWIZZLE, false},
    ROW('l', "l", "Next mip level", change_texture, TEXTURE_LEVEL),
    ROW('t', "t", "Next texture channel", change_texture, TEXTURE_CHANNEL),
    ROW('u', "u", "The draw's UVs on the texture", change_texture, TEXTURE_UVS),
    ROW(UI_CTRL | 't', "Ctrl+T", "Save the texture as a PNG", save_picture, true),
    ROW('f', "f", "Next form of vertices or mesh", next_form, 0),
    ROW('b', "b", "Solid mesh, or wires only", toggle_solid, 0),

    {"In a pane", 0, "Tab", "Next pane; with Shift, previous", NULL, 0, false},
    ROW(0, "Arrows", "Select, move the pixel, turn the mesh", NULL, 0),
    ROW(0, "Shift+Arrows", "Move 16 pixels, pan the mesh", NULL, 0),
    ROW(0, "Enter", "Go to the row's draw; fold a group", NULL, 0),
    ROW(0, "+  -  0", "Zoom in, out, to fit; or the wheel", NULL, 0),
    ROW(0, "Ctrl+C", "Copy the row or pixel; or right-click", NULL, 0),
    ROW(0, "Ctrl+A", "Copy the whole table", NULL, 0),
    ROW('z', "z", "Let the pane fill the window", toggle_alone, 0),
    ROW(UI_CTRL | UI_KEY_LEFT, "Ctrl+Left", "Move its divider left", resize, UI_KEY_LEFT),
    ROW(UI_CTRL | UI_KEY_RIGHT, "Ctrl+Right", "Move its divider right", resize, UI_KEY_RIGHT),
    ROW(UI_CTRL | UI_KEY_UP, "Ctrl+Up", "Move its divider up", resize, UI_KEY_UP),
    ROW(UI_CTRL | UI_KEY_DOWN, "Ctrl+Down", "Move its divider down", resize, UI_KEY_DOWN),

    {"Window", UI_CTRL | 'o', "Ctrl+O", "Open a recording or a program", open_dialog, DIALOG_OPEN,
     true},
    {NULL, UI_CTRL | 'r', "Ctrl+R", "Reload", reload, 0, true},
    {NULL, UI_CTRL | '+', "Ctrl+Plus", "Larger text", scale_interface, 1, true},
    {NULL, UI_CTRL | '-', "Ctrl+Minus", "Smaller text", scale_interface, -1, true},
    {NULL, '?', "?", "List the keys", open_dialog, DIALOG_KEYS, true},
    {NULL, UI_CTRL | 'q', "Ctrl+Q", "Quit", quit, 0, true},
};

const action_row *actions_all(size_t *count)
{
    *count = COUNT_OF(rows);
    return rows;
}

static const action_row *find(uint32_t key)
{
    for (size_t i = 0; key && i < COUNT_OF(rows); i++) {
        if (rows[i].key == key)
            return &rows[i];
    }
    return NULL;
}

bool actions_run(app *viewer, uint32_t key)
{
    const action_row *row = find(key);
    if (!row || (!viewer->doc && !row->needs_no_file))
        return false;
    row->run(viewer, row->argument);
    return true;
}

static char *hint_of(uint32_t key)
{
    const action_row *row = find(key);
    return row ? text_format("%s  (%s)", row->words, row->keys) : NULL;
}

void actions_button(app *viewer, ui_context *ui, ui_rect *bar, uint32_t key, ui_button_spec spec)
{
    char *hint = hint_of(key);
    spec.hint = hint;
    if (ui_button(ui, bar, spec))
        actions_run(viewer, key);
    free(hint);
}

void actions_arrow(app *viewer, ui_context *ui, ui_rect *bar, uint32_t key, ui_direction direction,
                   bool disabled)
{
    char *hint = hint_of(key);
    if (ui_arrow_button(ui, bar, direction, (ui_button_spec){.hint = hint, .disabled = disabled}))
        actions_run(viewer, key);
    free(hint);
}
