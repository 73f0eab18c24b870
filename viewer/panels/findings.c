/* The list of findings, and the tab that says what the file is and what lint could not check. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define ROW_HEIGHT (3 * UI_LINE + 8)

static void show_counts(ui_context *ui, ui_rect title, const lint_result *result)
{
    for (lint_severity severity = LINT_ERROR; severity >= LINT_NOTE; severity--) {
        size_t count = lint_result_count(result, severity);
        char words[48];
        snprintf(words, sizeof words, "%zu %s%s", count, lint_severity_name(severity),
                 text_plural(count));
        if (ui_text_width(ui, UI_SANS, words) + 2 * UI_PAD > title.w)
            snprintf(words, sizeof words, "%zu", count);
        if (count > 0)
            ui_badge(ui, &title, panel_severity_color(severity), words);
    }
}

static void show_row(ui_context *ui, ui_rect row, const lint_finding *finding)
{
    ui_color color = panel_severity_color(finding->severity);
    ui_fill(ui, ui_inset(ui_cut_left(&row, 3), 0, 1), color);
    row = ui_inset(row, UI_PAD - 2, UI_GAP);
    ui_rect head = ui_cut_top(&row, UI_LINE);
    ui_label(ui, &head, UI_STRONG(color), finding->rule->name);
    char place[32] = "";
    if (finding->draw_count > 0)
        snprintf(place, sizeof place, "draw %u", finding->draws[0]);
    if (ui_text_width(ui, UI_SANS, place) <= head.w)
        ui_text(ui, head, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT}, place);
    ui_paragraph(ui, &row, UI_PLAIN(UI_TEXT), finding->message);
}

void findings_pane(app *viewer, ui_context *ui, ui_rect title, ui_rect rect)
{
    ui_label(ui, &title, UI_STRONG(UI_TEXT), "Findings");
    const lint_result *result = app_findings(viewer);
    if (!result || result->finding_count == 0) {
        char words[48] = "No findings.";
        const char *failed =
            viewer->doc->is_linted ? inspect_linter_failure(viewer->doc->linter) : NULL;
        if (!viewer->doc->is_linted)
            snprintf(words, sizeof words, "Checking… %d%%", viewer->lint_percent);
        ui_placeholder(ui, rect, failed ? failed : words);
        return;
    }
    show_counts(ui, title, result);
    ui_list *list = &viewer->findings;
    list->selected = viewer->shown.finding;
    ui_rows rows = ui_list_begin(ui, list, rect, (int)result->finding_count, ROW_HEIGHT, 0);
    for (int i = rows.first; i < rows.end; i++)
        show_row(ui, ui_list_row(ui, &rows, i), result->findings[i]);
    ui_list_end(ui, &rows);
    if (rows.picked || rows.activated)
        app_go_to_finding(viewer, list->selected);
    if (rows.copy)
        ui_copy(ui, result->findings[list->selected]->message);
}

static void describe_unchecked(const lint_result *result, text *out)
{
    for (size_t i = 0; i < result->remarks.count; i++)
        text_add(out, "Note: %s\n", result->remarks.items[i]);
    for (size_t i = 0; i < result->skipped_count; i++) {
        size_t first = 0;
        while (result->skipped[first].reason != result->skipped[i].reason)
            first++;
        if (first < i)
            continue;
        text_add(out, "Not run: %s", result->skipped[i].rule->name);
        for (size_t k = i + 1; k < result->skipped_count; k++) {
            if (result->skipped[k].reason == result->skipped[i].reason)
                text_add(out, ", %s", result->skipped[k].rule->name);
        }
        text_add(out, " (%s)\n", result->skipped[i].reason);
    }
}

void file_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    text facts = {0};
    text problems = {0};
    inspect_describe_file(viewer->doc->session, &facts);
    inspect_describe_problems(viewer->doc->session, &problems);
    if (app_findings(viewer))
        describe_unchecked(app_findings(viewer), &facts);
    ui_rect area = ui_page_begin(ui, &viewer->file, rect);
    ui_paragraph(ui, &area, UI_PLAIN(UI_YELLOW), text_string(&problems));
    panel_facts(ui, &area, text_string(&facts));
    ui_page_end(ui, &viewer->file, area);
    if (viewer->file.focused && ui_take_key(ui, UI_CTRL | 'c'))
        ui_copy(ui, text_string(&facts));
    free(facts.bytes);
    free(problems.bytes);
}
