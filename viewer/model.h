/* What the app and its panels share: the user's choices, the answers to them, and each pane's own
 * state. Panels read `shown` and write `chosen`, which becomes `shown` when the next pass begins,
 * so no answer changes under a pass that has already drawn it. */
#ifndef VIEWER_MODEL_H
#define VIEWER_MODEL_H

#include "viewer/answers.h"
#include "viewer/app.h"
#include "viewer/document.h"
#include "viewer/folder.h"
#include "viewer/ui/list.h"
#include "viewer/ui/picture.h"

typedef enum {
    DIALOG_NONE,
    DIALOG_KEYS,
    DIALOG_OPEN,
    DIALOG_GO_TO,
    DIALOG_MEMBER,
} dialog_id;

typedef struct {
    dialog_id id;
    ui_field field;
    ui_list list;
    ui_page page;
    const void *focus_before;
    char *zip; /* the path whose members are on offer */
    trace_members members;
    folder_entries entries;
} dialog_state;

typedef struct {
    float side, draws, upper, target; /* shares of their splitters */
    const char *focused;              /* the region that has the focus */
    int panel;                        /* the tab that the last pass showed */
    const char *alone;                /* the region that fills the window, or NULL */
} layout_state;

typedef struct {
    ui_field filter;
    ui_list list;
    uint8_t *closed; /* see inspect_outline_of(); NULL until the frame is listed */
    uint32_t closed_count;
    inspect_outline rows;
    bool has_rows;
    uint32_t listed_action; /* the one that the list's selection stands for */
} draws_state;

typedef struct {
    float yaw, pitch, closeness;
    ui_point pan;
    bool wires_only;
} mesh_state;

typedef struct {
    ui_page page;
    ui_list stack, lines;
    float shares[2];
} source_state;

typedef struct {
    ui_list list;
    float share;
    float first;              /* the start of the part of the axis that is in sight */
    uint32_t followed_action; /* plus one */
    int followed_row;
} chart_state;

/* What would change the file or the frame under a pass waits for the start of the next one. */
typedef struct {
    enum { WISH_NONE, WISH_FINDING, WISH_DRAW, WISH_OPEN, WISH_MEMBER, WISH_RELOAD } kind;
    uint32_t frame, draw;
} wish;

struct app {
    app_progress_fn *progress;
    void *progress_user;
    app_requests requests;

    document *doc;          /* NULL if nothing is open */
    document_source source; /* what was last asked for, whether or not it opened */
    viewer_options start;   /* where to go once a file is open */
    char *error;            /* why the last thing that the user asked for failed, or NULL */
    char *notice;           /* for the status bar, or NULL */
    bool problems_dismissed;
    int lint_percent;

    wish wish;
    choices chosen, shown;
    answers answers;

    layout_state layout;
    dialog_state dialog;
    draws_state draws;
    ui_list findings, history, topics, registers, vertices, commands;
    ui_picture target, texture;
    ui_page matrices, texture_facts, file;
    int matrix;
    bool hide_uvs;
    mesh_state mesh;
    source_state code;
    chart_state vram, timeline;
    const void *wants_focus;
};

/* ---- app.c ---- */

void app_notify(app *viewer, const char *format, ...) PRINTF_LIKE(2, 3);
void app_fail(app *viewer, const char *message); /* NULL takes the message away */
void app_open_dialog(app *viewer, dialog_id id);

/* Begins a pass: what was chosen or wished for becomes what is shown. */
void app_carry_out_wishes(app *viewer);

/* NULL until lint is done. */
const lint_result *app_findings(const app *viewer);

/* ---- navigation.c ---- */

void app_go_to_frame(app *viewer, uint32_t frame);
void app_go_to_finding(app *viewer, int finding);

/* ---- Only between passes ---- */

/* Brings `chosen` within what the file has, and makes it `shown`. */
void app_settle(app *viewer);

/* The chosen finding while it is about the chosen action; else the gravest that is, or -1. */
int app_fitting_finding(const app *viewer);

/* `draw` may be VIEWER_UNSET. */
bool app_go_to(app *viewer, uint32_t frame, uint32_t draw, failure *why);

void app_open_member(app *viewer, const char *path, const char *member);
void app_reload(app *viewer);
void app_close_file(app *viewer);
void app_forget_start(app *viewer);

#endif
