/* The selected finding in full or, where there is none, the draw's own call; beside it the source
 * lines and the call stacks. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

static void show_section(ui_context *ui, ui_rect *area, const char *heading, ui_color color,
                         const char *words)
{
    ui_cut_top(area, UI_PAD);
    ui_text(ui, ui_cut_top(area, UI_LINE), UI_STRONG(color), heading);
    /* A rule's text marks code with backticks. */
    char *plain = alloc_string(words);
    char *end = plain;
    for (const char *at = words; *at; at++) {
        if (*at != '`')
            *end++ = *at;
    }
    *end = '\0';
    ui_paragraph(ui, area, UI_PLAIN(UI_TEXT), plain);
    free(plain);
}

static void describe_occasions(const lint_finding *finding, text *out)
{
    text_add(out, "Frame %u", finding->frame);
    if (finding->draw_count > 0)
        text_add(out, ", draw %u", finding->draws[0]);
    if (finding->draw_count > 1)
        text_add(out, " and %zu more", finding->draw_count - 1);
    if (finding->more_frames > 0)
        text_add(out, ", and %u more frame%s", finding->more_frames,
                 text_plural(finding->more_frames));
    if (finding->evidence != LINT_EVIDENCE_NONE)
        text_add(out, "; %s evidence", lint_evidence_name(finding->evidence));
    for (size_t i = 0; i < finding->detail_count; i++)
        text_add(out, "\n%s", finding->details[i]);
}

static void show_finding(ui_context *ui, ui_rect *area, const lint_finding *finding, bool copy)
{
    ui_color color = panel_severity_color(finding->severity);
    ui_rect head = ui_cut_top(area, UI_ROW);
    ui_badge(ui, &head, color, lint_severity_name(finding->severity));
    ui_text(ui, head, UI_STRONG(color), finding->rule->name);
    ui_cut_top(area, 2);
    ui_paragraph(ui, area, UI_PLAIN(UI_WHITE), finding->message);
    ui_cut_top(area, UI_GAP);
    text details = {0};
    describe_occasions(finding, &details);
    ui_paragraph(ui, area, UI_PLAIN(UI_MUTED), details.bytes);
    show_section(ui, area, "Fix", UI_GREEN, finding->hint);
    show_section(ui, area, "Why", UI_ACCENT, finding->rule->reason);
    if (copy) {
        char *whole =
            text_format("%s: %s [%s]\n%s\nfix: %s\n", lint_severity_name(finding->severity),
                        finding->message, finding->rule->name, details.bytes, finding->hint);
        ui_copy(ui, whole);
        free(whole);
    }
    free(details.bytes);
}

static void show_words(app *viewer, ui_context *ui, ui_rect rect, const lint_finding *finding,
                       const inspect_sites *sites)
{
    ui_page *page = &viewer->code.page;
    ui_rect area = ui_page_begin(ui, page, rect);
    bool copy = page->focused && ui_take_key(ui, UI_CTRL | 'c');
    if (finding) {
        show_finding(ui, &area, finding, copy);
    } else {
        ui_paragraph(ui, &area, UI_CODE(UI_TEXT), sites->items[0].call);
        ui_cut_top(&area, UI_PAD);
        ui_paragraph(ui, &area, UI_PLAIN(UI_MUTED), "There is no finding here.");
        if (copy)
            ui_copy(ui, sites->items[0].call);
    }
    ui_page_end(ui, page, area);
}

static void show_stack(ui_context *ui, ui_list *list, ui_rect rect, const inspect_sites *sites)
{
    ui_text(ui, ui_inset(ui_cut_top(&rect, UI_ROW + 2), UI_PAD, 0), UI_PLAIN(UI_MUTED),
            "Calls and their stacks");
    ui_rows rows = ui_list_begin(ui, list, rect, (int)sites->count, UI_ROW, 0);
    for (int i = rows.first; i < rows.end; i++) {
        const inspect_site *site = &sites->items[i];
        ui_rect row = ui_inset(ui_list_row(ui, &rows, i), UI_PAD, 0);
        if (site->is_heading) {
            ui_text(ui, row, UI_STRONG(UI_TEXT), site->label);
            ui_hint(ui, row, site->call);
            continue;
        }
        ui_cut_left(&row, UI_PAD);
        ui_label(ui, &row, (ui_style){UI_SANS, site->library ? UI_DIM : UI_MUTED, UI_RIGHT},
                 site->place);
        ui_text(ui, row, UI_PLAIN(site->library ? UI_DIM : UI_TEXT), site->label);
    }
    ui_list_end(ui, &rows);
    if (rows.copy)
        ui_copy(ui, sites->items[list->selected].place);
}

static void show_listing(app *viewer, ui_context *ui, ui_rect rect, const inspect_site *site)
{
    ui_list *list = &viewer->code.lines;
    bool fresh;
    const inspect_listing *listing =
        answers_listing(&viewer->answers, (size_t)viewer->code.stack.selected, &fresh);
    ui_rect head = ui_inset(ui_cut_top(&rect, UI_ROW + 2), UI_PAD, 0);
    ui_label(ui, &head, UI_STRONG(UI_TEXT), site->place);
    ui_text(ui, head, UI_PLAIN(UI_MUTED),
            listing->lines.count && listing->missing ? listing->missing : site->call);
    ui_fill(ui, rect, UI_WELL);
    if (listing->lines.count == 0) {
        ui_placeholder(ui, rect, listing->missing);
        return;
    }
    if (fresh)
        *list =
            (ui_list){.selected = (int)listing->marked,
                      .scroll.y = (double)roundf((float)listing->marked * UI_LINE - rect.h / 2)};
    float character = ui_advance(ui, UI_MONO, '0');
    ui_rows rows = ui_list_begin(ui, list, rect, (int)listing->lines.count, UI_LINE,
                                 (float)(listing->longest + 8) * character);
    for (int i = rows.first; i < rows.end; i++) {
        ui_rect row = ui_list_row(ui, &rows, i);
        bool marked = (size_t)i == listing->marked;
        if (marked)
            ui_fill(ui, (ui_rect){row.x, row.y, 3, row.h}, UI_YELLOW);
        if (listing->is_source)
            ui_textf(ui, ui_cut_left(&row, 5 * character),
                     (ui_style){UI_MONO, marked ? UI_YELLOW : UI_DIM, UI_RIGHT}, "%d", i + 1);
        ui_cut_left(&row, UI_PAD);
        ui_text(ui, row, UI_CODE(marked ? UI_YELLOW : UI_TEXT), listing->lines.items[i]);
    }
    ui_list_end(ui, &rows);
    if (rows.copy)
        ui_copy(ui, listing->lines.items[list->selected]);
}

void source_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    source_state *code = &viewer->code;
    int chosen = viewer->shown.finding;
    const lint_finding *finding = chosen < 0 ? NULL : app_findings(viewer)->findings[chosen];
    bool fresh;
    const inspect_sites *sites = answers_sites(&viewer->answers, finding, &fresh);
    if (fresh) {
        code->stack = (ui_list){0};
        code->page.scroll = (ui_scroll){0};
    }
    if (sites->count == 0 && finding) {
        show_words(viewer, ui, rect, finding, sites);
    } else if (sites->count == 0) {
        ui_focusable(ui, &code->page, rect);
        ui_placeholder(ui, rect,
                       inspect_has_cache_evidence(viewer->doc->session)
                           ? "No call was recorded for this. Select a draw or a finding."
                           : "A PPSSPP dump holds no calls. Select a finding to read about it.");
    } else {
        show_words(viewer, ui, ui_split_columns(ui, &rect, &code->shares[0]), finding, sites);
        show_listing(viewer, ui, ui_split_columns(ui, &rect, &code->shares[1]),
                     &sites->items[code->stack.selected]);
        show_stack(ui, &code->stack, rect, sites);
    }
}
