/* One pass over the whole window: where each pane lies, and the keys that no pane took. */
#include "viewer/panels/panels.h"

#define TOP_BAR_HEIGHT 36.0F
#define STATUS_BAR_HEIGHT 22.0F
#define TITLE_HEIGHT 28.0F
#define TALL_WINDOW 980.0F

const char REGION_DRAWS[] = "draws";
const char REGION_FINDINGS[] = "findings";
const char REGION_TARGET[] = "target";
const char REGION_HISTORY[] = "history";
const char REGION_DETAILS[] = "details";

static void details_pane(app *viewer, ui_context *ui, ui_rect title, ui_rect rect)
{
    static const char *const labels[PANEL_COUNT] = {"State",    "Matrices", "Texture", "Vertices",
                                                    "Mesh",     "Commands", "Source",  "VRAM",
                                                    "Timeline", "File"};
    static panel_fn *const panels[PANEL_COUNT] = {
        state_panel,    matrices_panel, texture_panel, vertices_panel, mesh_panel,
        commands_panel, source_panel,   vram_panel,    timeline_panel, file_panel};
    const void *main_widgets[PANEL_COUNT] = {
        &viewer->registers,     &viewer->matrices, &viewer->texture,   &viewer->vertices,
        &viewer->mesh,          &viewer->commands, &viewer->code.page, &viewer->vram.list,
        &viewer->timeline.list, &viewer->file};

    /* The focus stays in this pane when its tab changes, and comes here with a click on a tab. */
    layout_state *layout = &viewer->layout;
    int panel = viewer->shown.panel;
    if (layout->panel != panel && (layout->focused == REGION_DETAILS || layout->alone))
        ui_set_focus(ui, main_widgets[panel]);
    layout->panel = panel;
    if (ui_tabs(ui, (ui_rect){title.x - UI_PAD, title.y, title.w + UI_PAD, title.h}, labels,
                PANEL_COUNT, &viewer->chosen.panel))
        viewer->wants_focus = main_widgets[viewer->chosen.panel];
    panels[panel](viewer, ui, rect);
}

static void show_pane(app *viewer, ui_context *ui, const char *region, pane_fn *describe,
                      ui_rect rect, ui_rect everything)
{
    layout_state *layout = &viewer->layout;
    if (layout->alone && layout->alone != region)
        return;
    rect = layout->alone ? everything : rect;
    ui_region(ui, region);
    ui_rect saved = ui_clip(ui, rect);
    ui_rect body = rect;
    ui_rect title = ui_cut_top(&body, TITLE_HEIGHT);
    ui_fill(ui, body, UI_PANE);
    ui_fill(ui, title, UI_HEADER);
    describe(viewer, ui, ui_inset(title, UI_PAD, 0), body);
    if (ui_pressed(ui, title, UI_LEFT_BUTTON) && ui_is_double_click(ui))
        layout->alone = layout->alone ? NULL : region;
    if (layout->focused == region)
        ui_outline(ui, rect, ui_alpha(UI_ACCENT, 0x70));
    ui_unclip(ui, saved);
}

static void show_panes(app *viewer, ui_context *ui, ui_rect everything)
{
    layout_state *layout = &viewer->layout;
    ui_rect details = everything;
    ui_rect draws = {0};
    ui_rect findings = {0};
    ui_rect target = {0};
    ui_rect history = {0};
    /* At first, just enough for the PSP's screen: at twice its size if the window is tall. */
    if (layout->upper == 0)
        layout->upper = everything.h > TALL_WINDOW ? 0.62F : 0.56F;
    if (!layout->alone) {
        findings = ui_split_columns(ui, &details, &layout->side);
        draws = ui_split_rows(ui, &findings, &layout->draws);
        history = ui_split_rows(ui, &details, &layout->upper);
        target = ui_split_columns(ui, &history, &layout->target);
    }
    show_pane(viewer, ui, REGION_DRAWS, draws_pane, draws, everything);
    show_pane(viewer, ui, REGION_FINDINGS, findings_pane, findings, everything);
    show_pane(viewer, ui, REGION_TARGET, target_pane, target, everything);
    show_pane(viewer, ui, REGION_HISTORY, history_pane, history, everything);
    show_pane(viewer, ui, REGION_DETAILS, details_pane, details, everything);
    if (*ui_focus_region(ui) && !viewer->dialog.id)
        layout->focused = ui_focus_region(ui);
}

void app_describe(app *viewer, ui_context *ui)
{
    app_carry_out_wishes(viewer);
    if (viewer->wants_focus && !viewer->dialog.id) {
        ui_set_focus(ui, viewer->wants_focus);
        viewer->wants_focus = NULL;
    }
    if (ui_has_input(ui))
        document_assign(&viewer->notice, NULL);

    bool covered = viewer->dialog.id != DIALOG_NONE;
    ui_enable(ui, !covered);
    ui_rect window = ui_window(ui);

    ui_rect status = ui_cut_bottom(&window, STATUS_BAR_HEIGHT);
    ui_fill(ui, status, UI_BACKDROP);
    if (viewer->doc) {
        /* The panes paint their own ground, which is most of the window. */
        ui_fill(ui, (ui_rect){0, 0, window.w, TOP_BAR_HEIGHT}, UI_BACKDROP);
        ui_fill(ui, ui_cut_left(&window, UI_GAP), UI_BACKDROP);
        ui_fill(ui, ui_cut_right(&window, UI_GAP), UI_BACKDROP);
        top_bar(viewer, ui, ui_cut_top(&window, TOP_BAR_HEIGHT));
        message_bar(viewer, ui, &window);
        show_panes(viewer, ui, window);
    } else {
        ui_fill(ui, window, UI_BACKDROP);
        empty_window(viewer, ui, window);
    }
    if (actions_run(viewer, ui_pending_key(ui)))
        ui_take_key(ui, ui_pending_key(ui));
    ui_enable(ui, true);
    if (covered)
        dialog_show(viewer, ui);
    if (ui_copied(ui))
        app_notify(viewer, "Copied %.80s", ui_copied(ui));
    status_bar(viewer, ui, status);
}
