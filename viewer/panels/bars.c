/* The bars above and below the panes, and the window with no file in it. */
#include "viewer/panels/panels.h"

#include <stdlib.h>
#include <string.h>

#define NAME_SHARE 0.17F
#define EMPTY_WIDTH 560.0F
#define MESSAGE_LINES 3

/* Wide enough for its largest value, so that the buttons beside it stay where they are. */
static void counter(ui_context *ui, ui_rect *bar, const char *now, const char *widest)
{
    ui_rect rect = ui_cut_left(bar, ui_text_width(ui, UI_SANS, widest) + UI_GAP);
    ui_text(ui, rect, (ui_style){UI_SANS, UI_TEXT, UI_CENTER}, now);
    ui_cut_left(bar, UI_GAP);
}

static void frame_controls(app *viewer, ui_context *ui, ui_rect *bar)
{
    uint32_t last = inspect_frame_count(viewer->doc->session) - 1;
    uint32_t frame = viewer->shown.frame;
    char now[48];
    char widest[48];
    snprintf(now, sizeof now, last ? "Frame %u / %u" : "Frame %u", frame, last);
    snprintf(widest, sizeof widest, last ? "Frame %u / %u" : "Frame %u", last, last);
    actions_arrow(viewer, ui, bar, '{', UI_POINT_LEFT, frame == 0);
    counter(ui, bar, now, widest);
    actions_arrow(viewer, ui, bar, '}', UI_POINT_RIGHT, frame == last);
    int wanted = (int)frame;
    if (last > 1 &&
        ui_slider(ui, &viewer->chosen.frame, ui_cut_left(bar, bar->w / 5), (int)last + 1, &wanted))
        app_go_to_frame(viewer, (uint32_t)wanted);
    ui_cut_left(bar, 2 * UI_PAD);
}

static void scrubber(app *viewer, ui_context *ui, ui_rect bar)
{
    inspect_session *session = viewer->doc->session;
    int count = (int)inspect_action_count(session);
    int action = (int)viewer->shown.action;
    inspect_label label = inspect_label_of(session, viewer->shown.action);
    uint32_t last = MAX(inspect_draw_count(session), 1) - 1;
    char now[48];
    char widest[48];
    snprintf(widest, sizeof widest, "Draw %u / %u", MAX(last, 10), MAX(last, 10));
    if (label.is_draw)
        snprintf(now, sizeof now, "Draw %u / %u", label.draw, last);
    else
        snprintf(now, sizeof now, "%s", label.kind == INSPECT_DISPLAY ? "Displayed" : label.name);
    actions_arrow(viewer, ui, &bar, '[', UI_POINT_LEFT, action == 0);
    counter(ui, &bar, now, widest);
    actions_arrow(viewer, ui, &bar, ']', UI_POINT_RIGHT, action + 1 == count);

    const uint8_t *severities = answers_severities(&viewer->answers, app_findings(viewer));
    for (int i = 0; i < count; i++) {
        if (severities[i] >= LINT_WARNING)
            ui_fill(ui, (ui_rect){ui_slider_x(bar, count, i) - 1, bar.y + 5, 2, 6},
                    panel_severity_color(severities[i]));
    }
    if (ui_slider(ui, &viewer->chosen.action, bar, count, &action))
        viewer->chosen.action = (uint32_t)action;
}

void top_bar(app *viewer, ui_context *ui, ui_rect rect)
{
    static const char *const views[] = {"As meant", "As the GE saw it"};
    ui_region(ui, "top");
    ui_rect bar = ui_inset(rect, UI_GAP, 0);
    actions_button(viewer, ui, &bar, UI_CTRL | 'o', (ui_button_spec){.label = "Open"});
    const char *name = document_name(&viewer->source);
    ui_rect name_rect = ui_cut_left(
        &bar, fminf(ui_text_width(ui, UI_BOLD, name), rect.w * NAME_SHARE) + 2 * UI_PAD);
    ui_text(ui, ui_inset(name_rect, UI_GAP, 0), UI_STRONG(UI_TEXT), name);
    actions_button(viewer, ui, &bar, '?', (ui_button_spec){.label = "?", .at_right = true});
    if (inspect_has_cache_evidence(viewer->doc->session)) {
        ui_rect place = ui_cut_right(&bar, ui_choice_width(ui, views, 2) + UI_GAP);
        ui_choice(ui, &place, views, 2, &viewer->chosen.as_ge_saw_it,
                  "The bytes that the program wrote, or those that had reached RAM  (m)");
    }
    ui_cut_right(&bar, UI_PAD);
    frame_controls(viewer, ui, &bar);
    scrubber(viewer, ui, bar);
}

static void show_message(app *viewer, ui_context *ui, ui_rect *window, const char *message,
                         ui_color color)
{
    float width = window->w - 3 * UI_PAD - UI_CONTROL_HEIGHT;
    float height = fminf(ui_paragraph_height(ui, width, UI_SANS, message), MESSAGE_LINES * UI_LINE);
    ui_rect bar = ui_cut_top(window, height + UI_BAR - UI_LINE + UI_GAP);
    ui_fill(ui, bar, UI_BACKDROP);
    ui_cut_bottom(&bar, UI_GAP);
    ui_region(ui, "message");
    ui_round(ui, bar, UI_RADIUS, ui_alpha(color, 0x28));
    bar = ui_inset(bar, UI_PAD, 0);
    ui_rect words = ui_centered(ui_cut_left(&bar, width), width, height);
    ui_paragraph(ui, &words, UI_PLAIN(color), message);
    actions_button(viewer, ui, &bar, UI_KEY_ESCAPE,
                   (ui_button_spec){.label = "×", .at_right = true});
}

void message_bar(app *viewer, ui_context *ui, ui_rect *window)
{
    text problems = {0};
    if (!viewer->problems_dismissed)
        inspect_describe_problems(viewer->doc->session, &problems);
    const char *all = text_string(&problems);
    int length = (int)strcspn(all, "\n");
    char *message =
        viewer->error
            ? alloc_string(viewer->error)
            : text_format("%.*s%s", length, all,
                          all[length] && all[length + 1] ? "  (the File tab has more)" : "");
    if (*message)
        show_message(viewer, ui, window, message, viewer->error ? UI_RED : UI_YELLOW);
    free(message);
    free(problems.bytes);
}

void status_bar(app *viewer, ui_context *ui, ui_rect rect)
{
    ui_region(ui, "status");
    rect = ui_inset(rect, UI_PAD + 2, 0);
    text line = {0};
    if (viewer->notice)
        text_add(&line, "%s", viewer->notice);
    else if (*ui_current_hint(ui))
        text_add(&line, "%s", ui_current_hint(ui));
    else if (viewer->doc)
        inspect_describe_action(viewer->doc->session, viewer->shown.action, &line);
    ui_text(ui, rect, UI_PLAIN(viewer->notice ? UI_GREEN : UI_MUTED), text_string(&line));
    free(line.bytes);
}

void empty_window(app *viewer, ui_context *ui, ui_rect rect)
{
    static const char invitation[] =
        "Drop a .getrace, a .ppdmp or a zip of either on this window.\n"
        "Drop the program's ELF too, for source lines.";
    ui_region(ui, "message");
    const char *error = viewer->error ? viewer->error : "";
    float height = ui_paragraph_height(ui, EMPTY_WIDTH, UI_SANS, error) + 6 * UI_LINE + UI_BAR;
    ui_rect area = ui_centered(rect, EMPTY_WIDTH, height);
    ui_round(ui, ui_inset(area, -3 * UI_PAD, -2 * UI_PAD), UI_RADIUS, UI_PANE);
    ui_text(ui, ui_cut_top(&area, UI_BAR), UI_STRONG(UI_TEXT),
            *error ? "That file cannot be shown" : "gescope");
    ui_paragraph(ui, &area, UI_PLAIN(UI_RED), error);
    ui_cut_top(&area, UI_PAD);
    ui_paragraph(ui, &area, UI_PLAIN(UI_MUTED), invitation);
    ui_rect bar = ui_cut_bottom(&area, UI_BAR);
    actions_button(viewer, ui, &bar, UI_CTRL | 'o', (ui_button_spec){.label = "Open"});
    actions_button(viewer, ui, &bar, '?', (ui_button_spec){.label = "Keys"});
}
