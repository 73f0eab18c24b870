/* The parts of the window. Each describes itself inside `rect`, while a file is open. */
#ifndef VIEWER_PANELS_PANELS_H
#define VIEWER_PANELS_PANELS_H

#include "viewer/actions.h"

/* The names of the panes, for --text. They are told apart by address. */
extern const char REGION_DRAWS[], REGION_FINDINGS[], REGION_TARGET[], REGION_HISTORY[],
    REGION_DETAILS[];

typedef void panel_fn(app *viewer, ui_context *ui, ui_rect rect);

/* These four and the tabs get their pane's title bar too. */
typedef void pane_fn(app *viewer, ui_context *ui, ui_rect title, ui_rect rect);
pane_fn draws_pane, findings_pane, target_pane, history_pane;

panel_fn state_panel, matrices_panel, texture_panel, vertices_panel, mesh_panel, commands_panel,
    source_panel, vram_panel, timeline_panel, file_panel;

/* These also show while no file is open. */
panel_fn top_bar, status_bar, empty_window;
void message_bar(app *viewer, ui_context *ui, ui_rect *window);
void dialog_show(app *viewer, ui_context *ui);

/* The list is made anew; with `folds`, groups that the user closed open again. */
void draws_forget(draws_state *draws, bool folds);
void target_choose_channel(choices *chosen, int channel);
void mesh_reset(mesh_state *mesh);

/* ---- Shared by the panels ---- */

ui_color panel_severity_color(lint_severity severity);

/* A row of controls, cut off the top of `rect`. */
ui_rect panel_toolbar(ui_rect *rect);

/* Shows the table or, if it is empty, its caption. Enter on a row goes to its action. */
ui_rows panel_table(app *viewer, ui_context *ui, ui_list *list, ui_rect rect,
                    const inspect_table *table);

ui_image panel_image(const image *picture);

/* Fit, and the present zoom, at the right of `bar`. */
void panel_zoom(ui_context *ui, ui_rect *bar, ui_picture *picture, const ui_picture_view *view);

/* The values of a pixel beside its colour; they are copied if the user asked for that. */
void panel_readout(ui_context *ui, ui_rect *bar, const ui_picture_view *view, uint32_t color,
                   text *values);

/* The edges of a face, whose coordinates are in pixels of the picture once divided by `scale`. */
void panel_face_edges(ui_context *ui, const ui_picture_view *view, const inspect_face *face,
                      ui_point scale, ui_color color);

/* Lines of "name: value", as two columns. */
void panel_facts(ui_context *ui, ui_rect *area, const char *lines);

#endif
